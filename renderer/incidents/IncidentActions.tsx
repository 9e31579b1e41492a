import { CircleCheck, Ellipsis, PenLine, Reply } from 'lucide-react';
import { create } from 'zustand';
import { SOLVED_INCIDENTS } from '#shared/documents.ts';
import { type Incident, nameIncident } from '#shared/incidents.ts';
import { StartDialog } from '../authoring/StartDialog.tsx';
import { saveIncidentFile } from '../hand-over/files.ts';
import { editIncident } from '../open-incident/open-incident.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { CloseDialog } from './CloseDialog.tsx';
import { CompareDialog } from './CompareDialog.tsx';
import { ExportDialog } from './ExportDialog.tsx';
import { deleteIncident } from './queue.ts';
import { ReplyDialog } from './ReplyDialog.tsx';

type IncidentDialog = 'reply' | 'close' | 'compare' | 'case' | 'report' | 'bundle';

const useDialog = create<{ open?: IncidentDialog }>(() => ({}));

export const openIncidentDialog = (open: IncidentDialog | undefined): void => useDialog.setState({ open });

export function IncidentActions({ incident }: { incident: Incident }) {
  const { open } = useDialog();
  const { id } = incident;
  const isSolved = incident.status === 'solved';
  const props = { incident, onClose: () => openIncidentDialog(undefined) };
  const solvedItems = [
    { label: 'Change what is kept…', onSelect: () => openIncidentDialog('close') },
    { label: 'Reopen', onSelect: () => editIncident(incident.id, { status: 'in-process' }) },
  ];
  return (
    <div className="row identification-actions">
      <Button icon={Reply} onClick={() => openIncidentDialog('reply')}>
        Reply
      </Button>
      <Button icon={isSolved ? PenLine : CircleCheck} onClick={() => openIncidentDialog(isSolved ? 'case' : 'close')}>
        {isSolved ? 'Write a case' : 'Solve'}
      </Button>
      <Menu
        items={[
          ...(isSolved ? solvedItems : []),
          { label: 'Compare with…', onSelect: () => openIncidentDialog('compare') },
          { label: 'Save as a file for the customer…', onSelect: () => saveIncidentFile(id) },
          { label: 'Save as a file for a colleague…', onSelect: () => saveIncidentFile(id, { withInternal: true }) },
          { label: 'Export a redacted report…', onSelect: () => openIncidentDialog('report') },
          { label: 'Export a redacted bundle…', onSelect: () => openIncidentDialog('bundle') },
          { label: 'Delete incident', onSelect: () => deleteIncident(id) },
        ]}
      >
        <IconButton icon={Ellipsis} label="Incident actions" />
      </Menu>
      {open === 'compare' && <CompareDialog {...props} />}
      {(open === 'report' || open === 'bundle') && (
        <ExportDialog incidentId={id} isBundle={open === 'bundle'} onClose={props.onClose} />
      )}
      {open === 'reply' && <ReplyDialog {...props} />}
      {open === 'close' && <CloseDialog {...props} />}
      {open === 'case' && (
        <StartDialog
          type="case"
          origin={{ source: SOLVED_INCIDENTS, id, title: nameIncident(incident) }}
          onClose={props.onClose}
        />
      )}
    </div>
  );
}
