import { FileSearch, Import, type LucideIcon, Paperclip } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { isHandOverFile } from '#shared/hand-over.ts';
import { studio } from '../connection/studio.ts';
import { isEngineer } from '../connection/viewer.ts';
import { attachAsKeyUser } from '../customer/key-user-incident.ts';
import { addToReport } from '../customer/wizard.ts';
import { openHandOverFiles } from '../hand-over/files.ts';
import { analyseAsNewIncident } from '../incidents/queue.ts';
import { type Navigation, useNavigation } from '../navigation/navigation.ts';
import { attachFiles } from '../open-incident/open-incident.ts';
import { beginImport, useImport } from '../sources/sources.ts';

interface Zone {
  label: string;
  icon: LucideIcon;
  take(files: FileGrant[]): unknown;
}

function chooseCustomersZone({ page, incidentId }: Navigation): Zone {
  if (page === 'wizard') return { label: 'Attach to your report', icon: Paperclip, take: addToReport };
  if (page === 'incidents' && incidentId)
    return { label: `Add to ${incidentId}`, icon: Paperclip, take: (files) => attachAsKeyUser(incidentId, files) };
  return { label: 'Open a knowledge pack or an incident', icon: Import, take: openHandOverFiles };
}

/** The first takes whatever is dropped beside the others. */
function listZones(navigation: Navigation): Zone[] {
  if (!isEngineer()) return [chooseCustomersZone(navigation)];
  const { page, incidentId } = navigation;
  const analyse = { label: 'Analyse as a new incident', icon: FileSearch, take: analyseAsNewIncident };
  const knowledge = { label: 'Import as tickets or articles', icon: Import, take: beginImport };
  if (useImport.getState().files) return [knowledge];
  if (page !== 'incidents') return [knowledge, analyse];
  if (!incidentId) return [analyse, knowledge];
  return [
    { label: `Add to ${incidentId}`, icon: Paperclip, take: (files) => attachFiles(incidentId, files) },
    analyse,
    knowledge,
  ];
}

const findZoneIndex = ({ target }: DragEvent): number =>
  Number(target instanceof Element ? (target.closest<HTMLElement>('[data-zone]')?.dataset.zone ?? 0) : 0);

export function DropZones() {
  const [hovered, setHovered] = useState<number | null>(null);

  useEffect(() => {
    const listening = new AbortController();
    function onFiles(
      type: 'dragenter' | 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, transfer: DataTransfer) => unknown,
    ): void {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event, event.dataTransfer);
      };
      addEventListener(type, listener, { signal: listening.signal });
    }
    for (const type of ['dragenter', 'dragover'] as const) onFiles(type, (event) => setHovered(findZoneIndex(event)));
    onFiles('dragleave', ({ relatedTarget }) => {
      if (!relatedTarget) setHovered(null);
    });
    onFiles('drop', async (event, transfer) => {
      const zone = listZones(useNavigation.getState())[findZoneIndex(event)];
      setHovered(null);
      const files = await studio.takeDropped(transfer);
      if (files.every(({ name }) => isHandOverFile(name))) await openHandOverFiles(files);
      else await zone?.take(files);
    });
    return () => listening.abort();
  }, []);

  if (hovered === null) return null;
  return (
    <div className="drop-zones">
      {listZones(useNavigation.getState()).map(({ label, icon: Icon }, index) => (
        <div key={label} data-zone={index} className={`drop-zone ${index === hovered ? 'hovered' : ''}`}>
          <Icon />
          {label}
        </div>
      ))}
    </div>
  );
}
