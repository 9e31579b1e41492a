import { useState } from 'react';
import type { Draft } from '#shared/authoring.ts';
import { shorten } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Scroll } from '../ui/Scroll.tsx';
import { Select } from '../ui/Select.tsx';
import { Difference, flattenDraft } from './Difference.tsx';

export function Revisions({ draft, onRevert }: { draft: Draft; onRevert(revision: number): unknown }) {
  const present = flattenDraft(draft);
  const latestFirst = [...draft.revisions].reverse();
  const [chosen, setChosen] = useState<string>();
  // A reviewer wants to see what has changed since the last approval.
  const revision =
    latestFirst.find(({ number }) => `#${number}` === chosen) ??
    latestFirst.find(({ event, content }) => event.startsWith('Approved') && flattenDraft(content) !== present) ??
    latestFirst.find(({ content }) => flattenDraft(content) !== present) ??
    latestFirst[0];
  if (!revision) return null;
  const labels = Object.fromEntries(
    latestFirst.map(({ number, event, saved, author }) => [
      `#${number}`,
      `${number}. ${shorten(event, 50)} · ${author ? `${author} · ` : ''}${formatMoment(saved)}`,
    ]),
  );
  const before = flattenDraft(revision.content);
  return (
    <>
      <div className="row revision-bar">
        <Select<string>
          className="compact grow"
          aria-label="Compare with"
          value={`#${revision.number}`}
          labels={labels}
          onChange={setChosen}
        />
        <Button disabled={before === present} onClick={() => onRevert(revision.number)}>
          Go back to it
        </Button>
      </div>
      <Scroll label="Changes since that revision" className="padded">
        <Difference before={before} after={present} />
      </Scroll>
    </>
  );
}
