import type { ReactNode } from 'react';
import { Pending } from './states.tsx';

interface ListSectionProps<Row> {
  title: string;
  hint: string;
  tools?: ReactNode;
  answer: { value?: Row[]; error?: string; reload(): void };
  /** What to say where there is no row. */
  empty: string;
  children(rows: Row[]): ReactNode;
}

/** A list under its heading, with its loading, failed and empty states. */
export function ListSection<Row>({ title, hint, tools, answer, empty, children }: ListSectionProps<Row>) {
  const rows = answer.value;
  return (
    <section className="page" aria-label={title}>
      <div className="row">
        <div className="grow">
          <h2>{title}</h2>
          <p className="muted">{hint}</p>
        </div>
        {tools}
      </div>
      {!rows ? <Pending {...answer} /> : rows.length ? children(rows) : <p className="muted">{empty}</p>}
    </section>
  );
}
