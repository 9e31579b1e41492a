import { diffLines, diffWords } from 'diff';
import { attributeLabel } from '#shared/attributes.ts';
import type { DraftContent } from '#shared/authoring.ts';

/** Past this, texts are compared by lines, and past it again they count as all new. */
const LONGEST_DIFF_MS = 200;

export const flattenDraft = ({ title, text, attributes }: DraftContent): string =>
  [
    title,
    text.trim(),
    attributes
      .map(({ name, value }) => `${attributeLabel(name)}: ${value}`)
      .sort()
      .join('\n'),
  ].join('\n\n');

export function Difference({ before, after }: { before: string; after: string }) {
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
