import { Fragment, type ReactNode } from 'react';

export function Values({ entries }: { entries: (readonly [name: string, value: ReactNode])[] }) {
  return (
    <dl className="values">
      {entries.map(([name, value], index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a name may come twice, and entries hold no state
        <Fragment key={index}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
