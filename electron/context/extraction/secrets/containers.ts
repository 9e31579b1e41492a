import { isSecretName } from './names.ts';
import { findRanges, type Range, type Secret, shift } from './spans.ts';
import { isPlaceholder, readQuoted } from './values.ts';

/** A value of JSON or YAML, with its key. A scalar has a place for each of its lines. */
interface Entry {
  key: string;
  places: Range[];
  children: Entry[];
}

// The hints start at the punctuation and look back for the name, which is several times faster than the other way round.
const JSON_HINT =
  /"(?:(?=\s*:\s*[[{])(?<=(?:secrets?|credentials?|passwords?|tokens?|keys?|cookies)")|Secret"|base64")/i;
const YAML_HINT =
  /:(?:[ \t]*\r?\n(?<=(?:secrets?|credentials?|passwords?|tokens?|keys?|cookies):[ \t]*\r?\n)| ["']?Secret(?<=kind: ["']?Secret))/i;
/** Within a secret, these say which one it is or how it is used. */
const DESCRIPTIVE_KEY =
  /(?:name|names|ref|path|file|mode|optional|type|kind|namespace|id|url|uri|host|port|user|enabled|create|external|domain|expires|expiration|expiry|site|version|provider|source|target|region|description|annotations|labels|items)$|^key$|^existing/i;
const MOST_DEPTH = 200;

const createEntry = (key: string, ...places: Range[]): Entry => ({ key, places, children: [] });

/** Reads what there is of JSON in any text, as a log's lines or a piece of a large file hold it. */
function readJson(text: string): Entry {
  const root = createEntry('');
  const open = [root];
  let key = '';
  for (const token of text.matchAll(/"([^"\\\n]*(?:\\.[^"\\\n]*)*)("(\s*:)?)?|[{}[\]]/g)) {
    const [written, content, , colon] = token;
    const parent = open.at(-1) ?? root;
    if (colon) {
      key = content ?? '';
      continue;
    }
    if (content !== undefined) {
      parent.children.push(createEntry(key, { start: token.index + 1, end: token.index + 1 + content.length }));
    } else if (written === '}' || written === ']') open.pop();
    else {
      const entry = createEntry(key);
      if (open.length >= MOST_DEPTH) open.length = 0;
      (open.at(-1) ?? root).children.push(entry);
      open.push(entry);
    }
    key = '';
  }
  return root;
}

const YAML_LINE = /^( *)(- +)?(?:["']?([\w./-]{1,200})["']?:(?:[ \t]+|$))?/;

/** Goes by indentation alone, and so also reads templates and documents that were cut off. */
function readYaml(text: string): Entry {
  const root = createEntry('');
  const open: { indent: number; entry: Entry; isText?: boolean }[] = [];
  function add(indent: number, entry: Entry, isText = false): void {
    while ((open.at(-1)?.indent ?? -1) >= indent || open.length >= MOST_DEPTH) open.pop();
    (open.at(-1)?.entry ?? root).children.push(entry);
    open.push({ indent, entry, isText });
  }
  add(-0.5, createEntry(''));
  for (const { start, end } of findRanges(text, /^.+/gm)) {
    const [lead = '', spaces = '', dash = '', key] = YAML_LINE.exec(text.slice(start, end)) ?? [];
    const last = open.at(-1);
    const value = text.slice(start + lead.length, end);
    if (value === '---' && !lead) add(-0.5, createEntry(''));
    else if (last?.isText && spaces.length > last.indent) last.entry.places.push({ start: start + spaces.length, end });
    else if (!value.startsWith('#') || key) {
      // A list's items may stand in the same column as its key.
      if (dash && key) add(spaces.length + 0.5, createEntry(''));
      const places = readYamlScalars(text, start + lead.length, value);
      // Any other line is no YAML, and only ends what is open.
      add(spaces.length + dash.length, createEntry(key ?? '', ...(key || dash ? places : [])), /^[|>]/.test(value));
    }
  }
  return root;
}

function readYamlScalars(text: string, start: number, value: string): Range[] {
  if (/^(?:[|>#&*]|\[\]|\{\}|$)/.test(value)) return [];
  if (/^\{(?!\{)/.test(value))
    return findRanges(value, /: +(?:"([^"]*)"|'([^']*)'|([^\s,}]+))/dg).map((range) => shift(range, start));
  return [readQuoted(text, start) ?? { start, end: start + value.length }];
}

const listPlaces = (entry: Entry, isSkipped: (child: Entry) => boolean): Range[] => [
  ...entry.places,
  ...entry.children.flatMap((child) => (isSkipped(child) ? [] : listPlaces(child, isSkipped))),
];

/** The scalars that are secrets because of what stands above or beside them. */
function findInEntry(text: string, { children }: Entry): Range[] {
  const has = (key: string, value: string) =>
    children.some(
      (child) => child.key === key && child.places.some(({ start, end }) => text.slice(start, end) === value),
    );
  const isKubernetesSecret = has('kind', 'Secret');
  const isEncoded = has('encoding', 'base64');
  return children.flatMap((child) => {
    if (isKubernetesSecret && /^(?:data|stringData)$/.test(child.key)) return listPlaces(child, () => false);
    // A HAR's encoded body cannot be looked into.
    if (isEncoded && child.key === 'text') return child.places;
    if (child.children.length === 0) return [];
    if (!isSecretName(child.key) || /pull|^authorization$/i.test(child.key)) return findInEntry(text, child);
    // A plain list of `secrets` names them, as in a Compose file.
    const isNameList = /secrets$/i.test(child.key);
    const isSkipped = ({ key, children }: Entry) =>
      DESCRIPTIVE_KEY.test(key) || (isNameList && !key && !children.length);
    return listPlaces({ ...child, places: [] }, isSkipped);
  });
}

/** What a Kubernetes Secret, a HAR's cookies or a section such as `credentials` holds, whatever its own key is. */
export function findInContainers(text: string): Secret[] {
  if (!/[{[\n]/.test(text)) return [];
  const roots = [...(JSON_HINT.test(text) ? [readJson(text)] : []), ...(YAML_HINT.test(text) ? [readYaml(text)] : [])];
  return roots
    .flatMap((root) => findInEntry(text, root))
    .filter(({ start, end }) => !isPlaceholder(text.slice(start, end)))
    .map((range) => ({ ...range, kind: 'token' }));
}
