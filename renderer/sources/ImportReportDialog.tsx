import type { ReactNode } from 'react';
import { groupBy } from '#shared/collections.ts';
import type { ImportNote, ImportReport } from '#shared/documents.ts';
import { formatCount } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { usePaged } from '../ui/usePaged.tsx';

const NOTES_PER_PAGE = 200;
const MOST_UNFOLDED = 3;

export const summarizeImport = ({ source, added, updated, unchanged }: ImportReport): string =>
  `${source}: ${formatCount(added)} added, ${formatCount(updated)} updated, ${formatCount(unchanged)} unchanged.`;

function Paged({ items }: { items: ReactNode[] }) {
  const { shown, more } = usePaged(items, NOTES_PER_PAGE);
  return (
    <div className="stack">
      {shown}
      {more}
    </div>
  );
}

const renderNote = ({ where, reason }: ImportNote) => (
  <p key={where + reason} className="small wrap">
    <span className="strong">{where}</span>
    <br />
    {reason}
  </p>
);

/** A file with many notes is folded, so that it does not bury those of the others. */
function Notes({ title, notes }: { title: string; notes: ImportNote[] }) {
  if (notes.length === 0) return null;
  const files = [...groupBy(notes, ({ where }) => where.replace(/, line \d+$/, ''))];
  const items = files.flatMap(([file, own]) =>
    files.length === 1 || own.length <= MOST_UNFOLDED ? (
      own.map(renderNote)
    ) : (
      <details key={file}>
        <summary className="small wrap">
          <span className="strong">{file}</span>, in {formatCount(own.length)} places
          <br />
          The first: {own[0]?.reason}
        </summary>
        <Paged items={own.map(renderNote)} />
      </details>
    ),
  );
  return (
    <section className="stack" aria-label={title}>
      <h3>
        {title}: {formatCount(notes.length)}
      </h3>
      <Paged items={items} />
    </section>
  );
}

export function ImportReportDialog({ report, onClose }: { report: ImportReport; onClose(): void }) {
  return (
    <Dialog title="Import finished" onClose={onClose}>
      <div className="dialog-body">
        <p>{summarizeImport(report)}</p>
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
