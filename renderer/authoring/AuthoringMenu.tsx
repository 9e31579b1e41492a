import { PenLine } from 'lucide-react';
import { useState } from 'react';
import type { AttributeValue } from '#shared/attributes.ts';
import { NEXT_TYPES } from '#shared/authoring.ts';
import { type DocumentType, type Origin, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { openDraft, startDraft, WRITE_LABELS } from './drafts.ts';
import { ProposalDialog } from './ProposalDialog.tsx';
import { StartDialog } from './StartDialog.tsx';

interface AuthoringMenuProps {
  document: Origin & { type: DocumentType };
  /** Beside an incident, its values, which are what the document most likely lacks. */
  incidentAttributes: AttributeValue[];
}

export function AuthoringMenu({ document, incidentAttributes }: AuthoringMenuProps) {
  const [open, setOpen] = useState<'case' | 'proposal'>();
  const onClose = () => setOpen(undefined);
  const items = [
    ...(document.source === TEAM_KNOWLEDGE ? [{ label: 'Edit', onSelect: () => openDraft(document.id) }] : []),
    ...NEXT_TYPES[document.type].map((type) => ({
      label: `${WRITE_LABELS[type]} from this`,
      onSelect() {
        // A case may sum up several incidents, so it asks for the others first.
        if (type === 'case') setOpen('case');
        else void startDraft(type, [document]);
      },
    })),
    { label: 'Propose other attributes…', onSelect: () => setOpen('proposal') },
  ];
  return (
    <>
      <Menu items={items}>
        <IconButton icon={PenLine} label="Write or improve" />
      </Menu>
      {open === 'case' && <StartDialog type="case" origin={document} onClose={onClose} />}
      {open === 'proposal' && (
        <ProposalDialog document={document} incidentAttributes={incidentAttributes} onClose={onClose} />
      )}
    </>
  );
}
