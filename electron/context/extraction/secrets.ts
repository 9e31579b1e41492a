import { findCommandPasswords } from './secrets/commands.ts';
import { findInContainers } from './secrets/containers.ts';
import { findInEncoded } from './secrets/encodings.ts';
import { findNamedValues } from './secrets/named-values.ts';
import { findProviderTokens } from './secrets/provider-tokens.ts';
import { findShapedSecrets } from './secrets/shapes.ts';
import { mergeRanges, REDACTED, replaceRanges, type Secret } from './secrets/spans.ts';
import { findInTables } from './secrets/tables.ts';

export { isSecretName } from './secrets/names.ts';
export { REDACTED } from './secrets/spans.ts';

const FINDERS = [
  findNamedValues,
  findShapedSecrets,
  findProviderTokens,
  findCommandPasswords,
  findInTables,
  findInContainers,
];
const ALREADY_REDACTED = /^\[redacted\][\])}]*$/;
const SHORTEST_TEXT = 6;
/** A form in a JSON body in a log line is encoded twice. */
const MOST_ENCODINGS = 3;

function findAtDepth(text: string, depth: number): Secret[] {
  if (text.length < SHORTEST_TEXT) return [];
  const encoded = depth < MOST_ENCODINGS ? findInEncoded(text, (decoded) => findAtDepth(decoded, depth + 1)) : [];
  return [...FINDERS.flatMap((find) => find(text)), ...encoded];
}

/** Where the secrets of a text are, in order. */
export const findSecrets = (text: string): Secret[] =>
  mergeRanges(findAtDepth(text, 0)).filter(({ start, end }) => !ALREADY_REDACTED.test(text.slice(start, end)));

export const redactSecrets = (text: string): string =>
  replaceRanges(text, findSecrets(text), ({ replacement }) => replacement ?? REDACTED);
