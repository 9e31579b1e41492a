import { getOrCreate, groupBy } from '#shared/collections.ts';
import { remember } from '../../../intake/remember.ts';
import { detached } from '../../../intake/text-file.ts';
import { errorCodesIn } from '../../extraction/text-attributes.ts';

const WILDCARD = '<*>';

const LONGEST_MESSAGE = 1_000;
/** This many messages that differ in one word show that the word is a value. */
const SIBLINGS_PROVING_A_VALUE = 5;

const VALUE =
  /[\d/\\@]|<\*>|^[^\p{L}]*$|^\W*(?:[a-z-]+\.){2,}[a-z]+\W*$|^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec),?$/u;
const PLAIN_WORD = /^[a-z]+[,:]?$/;
const HOST_VALUE = /=(?:[a-z-]+\.)+[a-z]+$/i;
const QUOTED = /^\W*['"`].*['"`]\W*$/;
const MAY_BE_CODE = /^\W*(?:0x[8cC]|[A-Z]{2})/;
const EXCEPTION = /[a-z](?:Exception|Error)\W*$/;
const INTRODUCES_NAME =
  /^(?:user(?:name)?|account|host|node|table|queue|topic|file|key|name[d]?|tenant|customer|bucket|index|pod):?$/i;
const INTRODUCES_STATUS = /^(?:HTTP|status|code|errno):?$/i;

/** A run of words that vary together, or one fixed word. */
interface Slot {
  shape: string;
  text: string;
}

function shapeWord(word: string, previous: string): string {
  if (PLAIN_WORD.test(word)) return word;
  const equals = word.indexOf('=');
  if (equals >= 0 && HOST_VALUE.test(word)) return word.slice(0, equals + 1) + WILDCARD;
  if (!VALUE.test(word)) return QUOTED.test(word) ? WILDCARD : word;
  // Different error codes are different faults, however alike their messages.
  const code = MAY_BE_CODE.test(word) ? errorCodesIn(word)[0] : undefined;
  if (code) return code;
  if (EXCEPTION.test(word) || (word.length <= 5 && INTRODUCES_STATUS.test(previous))) return word;
  return equals > 0 ? `${word.slice(0, equals + 1).replace(/\d+/g, '')}${WILDCARD}` : WILDCARD;
}

function splitIntoSlots(message: string): Slot[] {
  const slots: Slot[] = [];
  let previous = '';
  for (const word of message.slice(0, LONGEST_MESSAGE).split(/\s+/)) {
    if (!word) continue;
    const shape = shapeWord(word, previous);
    const last = slots[slots.length - 1];
    if (shape === WILDCARD && last?.shape === WILDCARD) last.text += ` ${word}`;
    else slots.push({ shape, text: word });
    previous = word;
  }
  return slots;
}

/** What messages that differ only in their values have in common. */
export const shapeOfMessage = (message: string): string => joinShapes('', splitIntoSlots(message));

/** Keeps what two values share at their ends: `[12],` and `[345],` give `[<*>],`. */
function generalize(a: string, b: string): string {
  if (a === b) return a;
  const left = a.split(/([^\w.<>*-]+)/);
  const right = b.split(/([^\w.<>*-]+)/);
  let start = 0;
  let end = 0;
  const shortest = Math.min(left.length, right.length);
  while (start < shortest - 1 && left[start] === right[start]) start++;
  while (end < shortest - start - 1 && left.at(-1 - end) === right.at(-1 - end)) end++;
  return left.slice(0, start).join('') + WILDCARD + left.slice(left.length - end).join('');
}

function covers(template: string, text: string): boolean {
  if (template === text) return true;
  const hole = template.indexOf(WILDCARD);
  return hole >= 0 && text.startsWith(template.slice(0, hole)) && text.endsWith(template.slice(hole + WILDCARD.length));
}

interface Group<Tally> {
  scope: string;
  slots: Slot[];
  tallies: Tally[];
}

function absorb(group: Group<unknown>, slots: Slot[]): void {
  group.slots.forEach((slot, index) => {
    const text = slots[index]?.text ?? '';
    if (!covers(slot.text, text)) slot.text = detached(generalize(slot.text, text));
  });
}

/**
 * Folds messages that differ only in their values. A value that never varied stays in the template, so a host
 * that was always the same one is still named.
 */
export class MessageTemplates<Tally> {
  private readonly groups = new Map<string, Group<Tally>>();
  /** The group that took in a message when it last occurred. */
  private readonly findEarlier = remember<{ group?: Group<Tally> }>(() => ({}));

  constructor(private readonly mostGroups: number) {}

  /** Undefined for a new kind of message once `mostGroups` are held. Scopes never fold into one another. */
  tallyFor(scope: string, message: string, create: () => Tally): Tally | undefined {
    const earlier = this.findEarlier(message);
    if (earlier.group?.scope !== scope) earlier.group = this.addToGroup(scope, message, create);
    return earlier.group?.tallies[0];
  }

  private addToGroup(scope: string, message: string, create: () => Tally): Group<Tally> | undefined {
    const slots = splitIntoSlots(message);
    const key = joinShapes(scope, slots);
    const known = this.groups.get(key);
    if (known) {
      absorb(known, slots);
      return known;
    }
    if (this.groups.size >= this.mostGroups) return undefined;
    const kept = slots.map(({ shape, text }) => ({ shape: detached(shape), text: detached(text) }));
    const group = { scope: detached(scope), slots: kept, tallies: [create()] };
    this.groups.set(detached(key), group);
    return group;
  }

  templates(): { template: string; tallies: Tally[] }[] {
    const bySize = groupBy(this.groups.values(), ({ slots }) => slots.length);
    return [...bySize].flatMap(([size, sameSize]) => {
      let groups = sameSize;
      for (let position = 1; position < size; position++) groups = foldWordsAt(position, groups);
      return groups.map(({ slots, tallies }) => ({ template: slots.map(({ text }) => text).join(' '), tallies }));
    });
  }
}

function joinShapes(scope: string, slots: Slot[], skipped = -1): string {
  let key = scope;
  for (let index = 0; index < slots.length; index++) key += index === skipped ? ' ' : ` ${slots[index]?.shape}`;
  return key;
}

/** Values with no digit in them, such as user names, show only when messages are compared. */
function foldWordsAt<Tally>(position: number, groups: Group<Tally>[]): Group<Tally>[] {
  const siblingsByRest = new Map<string, Group<Tally>[]>();
  for (const group of groups) {
    const { shape = '' } = group.slots[position] ?? {};
    const isDistinctive = EXCEPTION.test(shape) || /\d/.test(shape);
    getOrCreate(siblingsByRest, joinShapes(group.scope, group.slots, isDistinctive ? -1 : position), () => []).push(
      group,
    );
  }
  return [...siblingsByRest.values()].flatMap((siblings) => {
    const [first, ...others] = siblings;
    if (!first || others.length === 0) return siblings;
    const isName = INTRODUCES_NAME.test(first.slots[position - 1]?.shape ?? '');
    if (!isName && (siblings.length < SIBLINGS_PROVING_A_VALUE || first.slots.length < 3)) return siblings;
    for (const other of others) {
      absorb(first, other.slots);
      first.tallies.push(...other.tallies);
    }
    const folded = first.slots[position];
    if (folded) folded.shape = WILDCARD;
    return [first];
  });
}
