import { PenLine } from 'lucide-react';
import { useState } from 'react';
import { NEXT_TYPES } from '#shared/authoring.ts';
import { type DocumentType, type Origin, TEAM_KNOWLEDGE } from '#shared/documents.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { openDraft, startDraft, WRITE_LABELS } from './drafts.ts';
import { ProposalDialog } from './ProposalDialog.tsx';
import { StartDialog } from './StartDialog.tsx';

export function AuthoringMenu({ document }: { document: Origin & { type: DocumentType } }) {
  const [open, setOpen] = useState<'case' | 'proposal'>();
  const onClose = () => setOpen(undefined);
  const items = [
    ...(document.source === TEAM_KNOWLEDGE ? [{ label: 'Edit', onSelect: () => openDraft(document.id) }] : []),
    ...NEXT_TYPES[document.type].map((type) => ({
      label: `${WRITE_LABELS[type]} from this`,
      // A case may sum up several incidents.
      onSelect: () => (type === 'case' ? setOpen('case') : startDraft(type, [document])),
    })),
    { label: 'Propose other attributes…', onSelect: () => setOpen('proposal') },
  ];
  return (
    <>
      <Menu items={items}>
        <IconButton icon={PenLine} label="Write or improve" />
      </Menu>
      {open === 'case' && <StartDialog type="case" origin={document} onClose={onClose} />}
      {open === 'proposal' && <ProposalDialog document={document} onClose={onClose} />}
    </>
  );
}
