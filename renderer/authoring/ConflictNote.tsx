import { GitCompareArrows } from 'lucide-react';
import { useState } from 'react';
import type { Conflict, Draft } from '#shared/authoring.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Scroll } from '../ui/Scroll.tsx';
import { Difference, flattenDraft } from './Difference.tsx';

interface ConflictNoteProps {
  draft: Draft;
  conflict: Conflict;
  onResolve(isTaken: boolean): unknown;
}

export function ConflictNote({ draft, conflict: { author, saved, content }, onResolve }: ConflictNoteProps) {
  const [isOpen, setIsOpen] = useState(false);
  const other = `${author ? `${author}’s` : 'The other'} edit of ${formatMoment(saved)}`;
  return (
    <div className="note" role="status">
      <GitCompareArrows />
      <span className="grow wrap">
        Two edits were made at the same time, and both are kept. {other} is not in the text below.
      </span>
      <Button onClick={() => setIsOpen(true)}>Compare and choose…</Button>
      {isOpen && (
        <Dialog title="Two edits of one document" size="large" onClose={() => setIsOpen(false)}>
          <div className="editor">
            <Scroll label="The present text" className="padded stack">
              <h3>The present text</h3>
              <pre className="wrap difference">{flattenDraft(draft)}</pre>
            </Scroll>
            <Scroll label="The other edit" className="padded stack">
              <h3>{other}</h3>
              <Difference before={flattenDraft(draft)} after={flattenDraft(content)} />
            </Scroll>
          </div>
          <footer className="dialog-footer">
            <p className="grow muted small">The text that you do not choose stays among the revisions.</p>
            <Button onClick={() => onResolve(false)}>Keep the present text</Button>
            <Button onClick={() => onResolve(true)}>Take the other edit</Button>
          </footer>
        </Dialog>
      )}
    </div>
  );
}
