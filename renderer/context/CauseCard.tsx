import { BadgeCheck, Check, Search } from 'lucide-react';
import { useMemo } from 'react';
import { type Finding, readableMessage } from '#shared/incident-model.ts';
import type { Incident } from '#shared/incidents.ts';
import { findLikeliestCause, groupIntoProblems, readHeadline } from '#shared/projections/problems.ts';
import { countOf, formatCount } from '#shared/wording.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import {
  describePlace,
  judgeFinding,
  mayJudge,
  searchForFinding,
  showPlace,
  withdrawVerdict,
} from './finding-actions.ts';

/** When it began, how often it happened, and how much follows from it. */
function listFacts(cause: Finding, findings: Finding[]): string[] {
  const followers = groupIntoProblems(findings).find((problem) => problem.cause === cause)?.followed.length ?? 0;
  const facts: string[] = [];
  if (cause.firstSeen) facts.push(`${cause.count > 1 ? 'from ' : ''}${formatMoment(cause.firstSeen)}`);
  if (cause.count > 1) facts.push(countOf(cause.count, 'time'));
  if (followers > 0) facts.push(countOf(followers, 'finding follows', 'findings follow'));
  return facts;
}

function explainNoCause(findings: Finding[]): string {
  const open = findings.filter(({ verdict }) => verdict !== 'noise').length;
  if (findings.length === 0) return 'No failure was found in the attachments or the description.';
  if (open === 0) return 'Every finding is marked as noise.';
  if (open === 1) return 'The evidence for the one finding is too weak to call it the cause.';
  return `The evidence is too weak to call any of the ${formatCount(open)} findings the cause.`;
}

function VerdictButtons({ incident: { id }, cause }: { incident: Incident; cause: Finding }) {
  if (cause.verdict === 'cause') return <Button onClick={() => withdrawVerdict(id, cause)}>Undo confirmation</Button>;
  return (
    <>
      <Button icon={Check} onClick={() => judgeFinding(id, cause, 'cause')}>
        Confirm
      </Button>
      <Button onClick={() => judgeFinding(id, cause, 'noise')}>Not the cause</Button>
    </>
  );
}

/** Opens an incident with its answer, or says that there is none. */
export function CauseCard({ incident, model: { findings } }: Pick<ContextProps, 'incident' | 'model'>) {
  const cause = findLikeliestCause(findings);
  const facts = useMemo(() => (cause ? listFacts(cause, findings) : []), [cause, findings]);
  if (!cause)
    return (
      <section className="cause-card" aria-label="Likeliest cause">
        <h2>Nothing stands out</h2>
        <p className="muted small">{explainNoCause(findings)}</p>
      </section>
    );

  const isConfirmed = cause.verdict === 'cause';
  const headline = readHeadline(cause);
  const message = readableMessage(cause);
  const reasons = cause.why.join(' · ');
  return (
    <section className="cause-card" aria-label="Likeliest cause" data-severity={cause.severity}>
      <div className="row small">
        {isConfirmed && <BadgeCheck className="confirmed" />}
        <span className="cause-label">{isConfirmed ? 'Confirmed cause' : 'Likeliest cause'}</span>
        <span className="muted grow truncate" title={facts.join(' · ')}>
          {facts.join(' · ')}
        </span>
      </div>
      <h2 title={headline}>{headline}</h2>
      {message !== headline && (
        <p className="small clamp" title={message}>
          {message.startsWith(`${headline}: `) ? message.slice(headline.length + 2) : message}
        </p>
      )}
      <p className="muted small clamp" title={reasons}>
        {reasons}
      </p>
      <div className="row cause-actions">
        {mayJudge(cause) && <VerdictButtons incident={incident} cause={cause} />}
        <Button variant="quiet" icon={Search} onClick={() => searchForFinding(cause)}>
          Search for this
        </Button>
        <Button
          variant="link"
          className="cause-place"
          title={cause.attachment}
          onClick={() => showPlace(incident, cause)}
        >
          <span className="truncate">{describePlace(cause)}</span>
        </Button>
      </div>
    </section>
  );
}
