import { readAssignedValue } from './assignments.ts';
import type { NamedPlace } from './named-place.ts';
import { gradeName, NAME_PARTS } from './names.ts';
import { readCallArgument, readElement, readOptionValue, readPairedValue } from './neighbours.ts';
import { readSpacedValue } from './spaced-values.ts';
import { matchAt, type Range, type Secret } from './spans.ts';
import { isSecretValue, KIND_BY_GRADE } from './values.ts';

const LOOK_BACK = 120;
const NAME_CHARACTER = /[\w.ñ-]/;
const REST_OF_NAME = /(?:[\wñ-]|\.(?=\w))*/y;
/** Names that are written as two words. */
const FIRST_WORD =
  /\b(?:api|access|secret|private|licen[cs]e|account|shared|product|encryption|unseal|recovery|master|mot de) $/i;
const SECOND_WORD = / (?:(?:access )?key|id|code|phrase|content|hash|string|\d(?=: ))(?=["']?[ \t]{0,40}[:=]| is )/iy;

function readPlace(text: string, position: number, end: number): NamedPlace | undefined {
  let start = position;
  while (start > 0 && position - start < LOOK_BACK && NAME_CHARACTER.test(text.charAt(start - 1))) start--;
  start -= FIRST_WORD.exec(text.slice(Math.max(0, start - 12), start))?.[0].length ?? 0;
  const name = text.slice(start, end);
  const grade = gradeName(name);
  if (!grade) return undefined;
  const earlier = text.slice(Math.max(0, start - LOOK_BACK), start);
  return { text, name, grade, start, end, before: earlier.slice(earlier.lastIndexOf('\n') + 1) };
}

function readValue(place: NamedPlace): Range[] {
  const assigned = readAssignedValue(place);
  if (assigned) return assigned;
  const value =
    readElement(place) ??
    readPairedValue(place) ??
    readOptionValue(place) ??
    readCallArgument(place) ??
    readSpacedValue(place);
  return value && isSecretValue(place.grade, place.text.slice(value.start, value.end)) ? [value] : [];
}

/** The values of names such as `password`, in any syntax that puts the two side by side. */
export function findNamedValues(text: string): Secret[] {
  const secrets: Secret[] = [];
  let position = 0;
  for (let part = matchAt(NAME_PARTS, text, 0); part; part = matchAt(NAME_PARTS, text, position)) {
    position = part.index + (matchAt(REST_OF_NAME, text, part.index)?.[0].length || 1);
    position += matchAt(SECOND_WORD, text, position)?.[0].length ?? 0;
    const place = readPlace(text, part.index, position);
    if (!place) continue;
    for (const value of readValue(place)) {
      const isJsonNumber = /^"\s*:\s*-?[\d.]+$/.test(text.slice(place.end, Math.min(value.end, place.end + 60)));
      secrets.push({
        ...value,
        kind: KIND_BY_GRADE[place.grade],
        ...(isJsonNumber && { replacement: '"[redacted]"' }),
      });
      position = Math.max(position, value.end);
    }
  }
  return secrets;
}
