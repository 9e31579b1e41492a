import { useState } from 'react';
import type { ImportNote, ImportReport } from '#shared/documents.ts';
import { formatCount } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';

const NOTES_PER_PAGE = 200;

export const summaryOf = ({ source, added, updated, unchanged }: ImportReport): string =>
  `${source}: ${formatCount(added)} added, ${formatCount(updated)} updated, ${formatCount(unchanged)} unchanged.`;

function Notes({ title, notes }: { title: string; notes: ImportNote[] }) {
  const [shown, setShown] = useState(NOTES_PER_PAGE);
  if (notes.length === 0) return null;
  return (
    <section className="stack" aria-label={title}>
      <h3>
        {title}: {formatCount(notes.length)}
      </h3>
      {notes.slice(0, shown).map(({ where, reason }) => (
        <p key={where + reason} className="small wrap">
          <span className="strong">{where}</span>
          <br />
          {reason}
        </p>
      ))}
      {notes.length > shown && <Button onClick={() => setShown(shown + NOTES_PER_PAGE)}>Show more</Button>}
    </section>
  );
}

export function ImportReportDialog({ report, onClose }: { report: ImportReport; onClose(): void }) {
  return (
    <Dialog title="Import finished" onClose={onClose}>
      <div className="dialog-body">
        <p>{summaryOf(report)}</p>
        <Notes title="Skipped" notes={report.skipped} />
        <Notes title="Worth checking" notes={report.warnings} />
      </div>
      <footer className="dialog-footer">
        <Button variant="primary" data-autofocus onClick={onClose}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}
