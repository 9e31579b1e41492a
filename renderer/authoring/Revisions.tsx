import { diffLines, diffWords } from 'diff';
import { useState } from 'react';
import { attributeLabel } from '#shared/attributes.ts';
import type { Draft, DraftContent } from '#shared/authoring.ts';
import { shorten } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Scroll } from '../ui/Scroll.tsx';
import { Select } from '../ui/Select.tsx';

/** Past this, texts are compared by lines, and past it again they count as all new. */
const LONGEST_DIFF_MS = 200;

const asText = ({ title, text, attributes }: DraftContent): string =>
  [
    title,
    text.trim(),
    attributes
      .map(({ name, value }) => `${attributeLabel(name)}: ${value}`)
      .sort()
      .join('\n'),
  ].join('\n\n');

function Difference({ before, after }: { before: string; after: string }) {
  if (before === after) return <p className="muted">The present text is the same.</p>;
  const options = { timeout: LONGEST_DIFF_MS };
  const parts = diffWords(before, after, options) ??
    diffLines(before, after, options) ?? [
      { value: before, added: false, removed: true },
      { value: after, added: true, removed: false },
    ];
  return (
    <pre className="wrap difference">
      {parts.map(({ value, added, removed }, index) => {
        const Tag = added ? 'ins' : removed ? 'del' : 'span';
        // biome-ignore lint/suspicious/noArrayIndexKey: the parts are only ever made anew
        return <Tag key={index}>{value}</Tag>;
      })}
    </pre>
  );
}

export function Revisions({ draft, onRevert }: { draft: Draft; onRevert(revision: number): unknown }) {
  const present = asText(draft);
  const latestFirst = [...draft.revisions].reverse();
  const [chosen, setChosen] = useState<string>();
  // A reviewer wants to see what has changed since the last approval.
  const revision =
    latestFirst.find(({ number }) => `#${number}` === chosen) ??
    latestFirst.find(({ event, content }) => event.startsWith('Approved') && asText(content) !== present) ??
    latestFirst.find(({ content }) => asText(content) !== present) ??
    latestFirst[0];
  if (!revision) return null;
  const labels = Object.fromEntries(
    latestFirst.map(({ number, event, saved }) => [
      `#${number}`,
      `${number}. ${shorten(event, 50)} · ${formatMoment(saved)}`,
    ]),
  );
  const before = asText(revision.content);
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
