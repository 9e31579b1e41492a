import type { PublicInterface } from './public-interface.ts';
import { type Field, listFields } from './shapes.ts';

type Fields = Map<string, Field>;

function* findLosses(released: Fields, present: Fields): Iterable<string> {
  for (const [path, { parent, values }] of released) {
    const field = present.get(path);
    if (field) {
      for (const value of values) if (!field.values.has(value)) yield `${path} can no longer be ${value}`;
    } else if (present.has(parent)) {
      yield `${path} is gone`;
    }
  }
}

/** A new object that is optional may require fields of its own. */
function* findNewDemands(released: Fields, present: Fields): Iterable<string> {
  for (const [path, { parent, isRequired }] of present)
    if (isRequired && released.has(parent) && !released.get(path)?.isRequired) yield `${path} is now required`;
}

function* findNewGaps(released: Fields, present: Fields): Iterable<string> {
  for (const [path, { isRequired }] of present)
    if (!isRequired && released.get(path)?.isRequired) yield `${path} may now be missing`;
}

/** The changes that would break a program written against the release. Additions are none. */
export function findBreaks(released: PublicInterface, present: PublicInterface): string[] {
  return Object.keys(released.entries).flatMap((name) => {
    if (!present.entries[name]) return [`${name} is gone`];
    const compare = (side: 'input' | 'answer', find: typeof findLosses) => {
      const list = ({ entries, shapes }: PublicInterface) => listFields(side, entries[name]?.[side] ?? [], shapes);
      return [...find(list(released), list(present))].map((change) => `${name}: ${change}`);
    };
    // An operation that answered nothing may begin to answer.
    const hadAnswer = released.entries[name]?.answer !== 'null';
    return [
      ...compare('input', findLosses),
      ...compare('input', findNewDemands),
      ...(hadAnswer ? compare('answer', findLosses) : []),
      ...compare('answer', findNewGaps),
    ];
  });
}
