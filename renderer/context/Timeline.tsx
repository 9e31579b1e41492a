import { Clock } from 'lucide-react';
import { useMemo } from 'react';
import { type Finding, readableMessage, type TimeAssumption } from '#shared/incident-model.ts';
import type { Incident } from '#shared/incidents.ts';
import { readHeadline } from '#shared/projections/problems.ts';
import { countOf } from '#shared/wording.ts';
import { viewAttachment } from '../attachments/viewer.ts';
import { studio } from '../connection/studio.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { editIncident } from '../open-incident/open-incident.ts';
import { selectFinding, useSelection } from '../open-incident/selection.ts';
import { runTask } from '../ui/activity.ts';
import { SeverityIcon } from '../ui/model-icons.tsx';
import { Select } from '../ui/Select.tsx';
import { EmptyState } from '../ui/states.tsx';
import { VirtualList } from '../ui/VirtualList.tsx';

const DAY = 86_400_000;
const ZONES = ['UTC', ...Intl.supportedValuesOf('timeZone')];
const zoneLabels = (current: string): Record<string, string> =>
  Object.fromEntries([...ZONES, current].map((zone) => [zone, zone.replaceAll('_', ' ')]));

function Assumptions({ incident, assumptions }: { incident: Incident; assumptions: TimeAssumption[] }) {
  if (assumptions.length === 0) return null;
  function setZone(name: string, timeZone: string): Promise<unknown> {
    const attachmentId = incident.attachments.find((attachment) => attachment.name === name)?.id ?? 0;
    const input = { incidentId: incident.id, attachmentId, timeZone: timeZone === incident.timeZone ? null : timeZone };
    return runTask('Updating the model', () => studio.call('attachments.setTimeZone', input));
  }
  return (
    <section className="assumptions" aria-label="Assumed time zones">
      {assumptions.length > 1 && (
        <div className="row">
          <span className="grow truncate">Times that name no zone are read as</span>
          <Select
            className="compact"
            aria-label="Time zone of the incident"
            value={incident.timeZone}
            labels={zoneLabels(incident.timeZone)}
            onChange={(timeZone) => editIncident(incident.id, { timeZone })}
          />
        </div>
      )}
      {assumptions.slice(0, 20).map(({ attachment, zone, year }) => (
        <div key={attachment} className="row">
          <span className="truncate strong">{attachment}</span>
          <span className="truncate muted grow">
            names no zone{year ? ` or year; read in ${year} as` : '; read as'}
          </span>
          <Select
            className="compact"
            aria-label={`Time zone of ${attachment}`}
            value={zone}
            labels={zoneLabels(zone)}
            onChange={(next) => setZone(attachment, next)}
          />
        </div>
      ))}
    </section>
  );
}

const readStart = ({ firstSeen = '' }: Finding) => Date.parse(firstSeen);
const readEnd = ({ lastSeen = '' }: Finding) => Date.parse(lastSeen);

/** One row for each finding, in the order in which they began. */
export function Timeline({ incident, model }: ContextProps) {
  const findingId = useSelection((selection) => selection.findingId);
  const timed = useMemo(
    () => model.findings.filter(({ firstSeen }) => firstSeen).sort((a, b) => readStart(a) - readStart(b)),
    [model],
  );
  if (!timed[0]) return <EmptyState icon={Clock} title="No finding has a time" />;

  const reported = Date.parse(incident.reported);
  const first = readStart(timed[0]);
  const last = timed.reduce((latest, finding) => Math.max(latest, readEnd(finding)), 0);
  // A report made long afterwards would squeeze all else into one corner.
  const showsReport = reported >= first && reported <= last + Math.max(last - first, DAY / 24);
  const length = Math.max(1_000, (showsReport ? Math.max(last, reported) : last) - first);
  const x = (time: number) => `${(100 * (time - first)) / length}%`;
  const format = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(undefined, { ...options, timeZone: incident.timeZone });
  const tick = format(length > DAY ? { month: 'short', day: 'numeric', hour: 'numeric' } : { timeStyle: 'medium' });
  const exact = format({ dateStyle: 'medium', timeStyle: 'medium' });
  const untimed = model.findings.length - timed.length;

  return (
    <div className="column timeline">
      <div className="timeline-axis">
        <span className="truncate">
          {format({ dateStyle: 'medium' }).format(first)}, {incident.timeZone}
        </span>
        <span>
          <span>{tick.format(first)}</span>
          {showsReport && <span className="matched-label">┆ reported</span>}
          <span>{tick.format(first + length)}</span>
        </span>
      </div>
      <VirtualList
        label="Timeline"
        items={timed}
        keyOf={({ id }) => id}
        activeKey={findingId}
        rowHeight={28}
        onActivate={selectFinding}
        onOpen={({ attachment, line }) => viewAttachment(incident, attachment, line)}
      >
        {(finding) => {
          const most = Math.max(...finding.times.map(([, count]) => count));
          return (
            <div
              className="timeline-row"
              title={`${readableMessage(finding)}\n${finding.attachment}, first at ${exact.format(readStart(finding))}`}
            >
              <span className="row">
                <SeverityIcon severity={finding.severity} />
                <span className="truncate">{readHeadline(finding)}</span>
              </span>
              <svg
                className={`timeline-track ${finding.severity}`}
                role="img"
                aria-label={`First at ${exact.format(readStart(finding))}`}
              >
                <line
                  className="timeline-span"
                  x1={x(readStart(finding))}
                  x2={x(readEnd(finding))}
                  y1="21.5"
                  y2="21.5"
                />
                {[...new Map(finding.times)].map(([time, count]) => (
                  <rect
                    key={time}
                    x={x(time)}
                    y={16 - (10 * count) / most}
                    width="2.5"
                    height={6 + (10 * count) / most}
                  />
                ))}
                {showsReport && (
                  <line className="timeline-reported" x1={x(reported)} x2={x(reported)} y1="0" y2="100%" />
                )}
              </svg>
            </div>
          );
        }}
      </VirtualList>
      {untimed > 0 && <p className="note">Not shown: {countOf(untimed, 'finding')} without a time.</p>}
      <Assumptions incident={incident} assumptions={model.timeAssumptions} />
    </div>
  );
}
