import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import { memoized, once } from '#shared/collections.ts';
import { detached } from '../../../intake/text-file.ts';
import { findRanges, type Range, type Secret, shift } from './spans.ts';

/** These read files, or more than one word. What they would find is found by name or by shape. */
const UNUSED_RULES = /aws|gcp|privatekey|basicauth|database-connection-string|filter-comments/;

/** A hub's own tokens, tokens that secretlint does not know, and known ones that were cut short. */
const OTHER_TOKENS =
  /(?<![A-Za-z\d])(?:sst_[\w-]{43}|A[KS]IA[A-Z\d]{16}|(?:gh[pousr]|github_pat|[sr]k_(?:live|test)|whsec|do[por]_v1)_\w{20,}|(?:xox[abprs]|gl(?:pat|rt|dt|ptt|cbt))-[\w-]{10,}|(?:sk-(?:proj|ant)-|AIza|ya29\.|GOCSPX-|hv[sb]\.|dckr_pat_|pypi-AgE|ATATT|glsa_|SG\.[\w-]{22}\.)[\w.=-]{20,}|(?:hf_|sk-|dapi|sq[upa]_)[A-Za-z\d]{30,})/g;

/** Only these are shown to secretlint: a short prefix before a long body. */
const PREFIXED_WORD =
  /\b[a-zA-Z]{2,6}[_.-](?=[\w-]{10})(?=[\w-]{0,20}?(?:[A-Za-z\d]{18}|\d[A-Za-z\d]{9}))[\w.+/=-]{15,2000}/g;

/** secretlint's engine is asynchronous, but these rules are not, and need no more of it than this. */
const loadScanner = once(() => {
  let found: Range[] = [];
  const context = {
    createTranslator: () => () => undefined,
    report: ({ range: [start, end] }: { range: [number, number] }) => found.push({ start, end }),
  };
  const scanners = rules
    .filter(({ meta }) => !UNUSED_RULES.test(meta.id))
    .map((rule) => rule.create(context as never, {}) as { file(source: { content: string }): void });
  return (content: string): Range[] => {
    found = [];
    for (const scanner of scanners) scanner.file({ content });
    return found;
  };
});

/** The same long names of classes and packages come again and again in stack traces. */
const scanWord = memoized(5_000, (word) => loadScanner()(word));

/** Tokens that say by their prefix who issued them. */
export function findProviderTokens(text: string): Secret[] {
  if (!/(?<![\w-])[\w-]{15}/.test(text)) return [];
  const known = findRanges(text, PREFIXED_WORD).flatMap(({ start, end }) =>
    scanWord(detached(text.slice(start, end))).map((range) => shift(range, start)),
  );
  return [...known, ...findRanges(text, OTHER_TOKENS)].map((range) => ({ ...range, kind: 'token' }));
}
