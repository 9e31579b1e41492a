import { printParseErrorCode, visit } from 'jsonc-parser';
import { Composer, isCollection, isMap, isScalar, Lexer, LineCounter, Parser } from 'yaml';
import { describeError, StudioError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import { sentenceCase } from '#shared/wording.ts';
import { unfenced } from './copied-text.ts';
import type { JsonObject } from './json.ts';
import type { TextFile } from './text-file.ts';

/** JSON or YAML, read as far as it is sound. */
export interface DataDocument {
  /** One for each document in the file. */
  values: unknown[];
  lineOf(value: object): number;
  /** False for an object or array in the middle of which reading stopped. */
  isWhole(value: object): boolean;
  damage?: string;
}

const tooDeep = (line: number) =>
  new StudioError('limit', `Line ${line}: values nest deeper than ${LIMITS.nestingDepth} levels.`);

/** `JSON.parse` gives no line numbers, and nothing at all of a file that was cut off. */
export function parseJson(written: string): DataDocument {
  const text = unfenced(written);
  const lines = new Map<object, number>();
  const open: (JsonObject | unknown[])[] = [];
  const top: unknown[] = [];
  let key = '';

  function add(value: unknown): void {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') parent[key] = value;
  }
  function begin(value: JsonObject | unknown[], line: number): void {
    add(value);
    lines.set(value, line + 1);
    if (open.push(value) > LIMITS.nestingDepth + 1) throw tooDeep(line + 1);
  }

  let damage: string | undefined;
  try {
    // As the items of one array, several documents are read in one go.
    const wrapped = `[${text}\n]`;
    const end = (offset: number) => offset < wrapped.length - 1 && open.pop();
    visit(
      wrapped,
      {
        onObjectBegin: (_offset, _length, line) => begin({}, line),
        onArrayBegin: (_offset, _length, line) => begin([], line),
        onObjectEnd: end,
        onArrayEnd: end,
        onLiteralValue: add,
        onObjectProperty(name) {
          key = name;
        },
        onError(code, offset, length, line) {
          const cause = printParseErrorCode(code);
          if (cause === 'CommaExpected' && open.length === 1) return;
          const isAtEnd = offset + length >= text.trimEnd().length + 1;
          throw new SyntaxError(
            isAtEnd
              ? 'The file ends in the middle of its JSON.'
              : `Line ${line + 1}: ${sentenceCase(cause).toLowerCase()} in the JSON.`,
          );
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    damage = error.message;
  }
  const unfinished = new Set<object>(open);
  return {
    values: top[0] as unknown[],
    lineOf: (value) => lines.get(value) ?? 1,
    isWhole: (value) => !unfinished.has(value),
    damage,
  };
}

export const readJson = async (file: TextFile): Promise<DataDocument> => parseJson(await file.text());

/** With `asText`, every scalar is a string, so that version 1.10 does not become 1.1. */
export function parseYaml(written: string, asText = false): DataDocument {
  // YAML takes a web page's no-break spaces as part of a key, which would silently flatten the document.
  const text = unfenced(written).replace(/^[ \u00A0-]+|:\u00A0+/gm, (gap) => gap.replaceAll('\u00A0', ' '));
  const lineCounter = new LineCounter();
  const lines = new Map<object, number>();
  const values: unknown[] = [];
  let damage: string | undefined;

  function noteLines(node: unknown, value: unknown, depth: number): void {
    if (!isCollection(node) || typeof value !== 'object' || value === null) return;
    const { line } = lineCounter.linePos(node.range?.[0] ?? 0);
    if (depth > LIMITS.nestingDepth) throw tooDeep(line);
    lines.set(value, line);
    const children = isMap(node)
      ? node.items.map((pair) => [isScalar(pair.key) ? String(pair.key.value) : '', pair.value] as const)
      : [...node.items.entries()];
    for (const [key, child] of children) noteLines(child, Reflect.get(value, key), depth + 1);
  }

  // Fed piece by piece, as the parser would overflow the stack before it said how deep the values go.
  function* tokens() {
    const parser = new Parser(lineCounter.addNewLine);
    lineCounter.addNewLine(0);
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (parser.stack.length > LIMITS.nestingDepth + 3) throw tooDeep(lineCounter.linePos(parser.offset).line);
    }
    yield* parser.end();
  }

  for (const document of new Composer({ logLevel: 'silent', ...(asText && { schema: 'failsafe' }) }).compose(
    tokens(),
  )) {
    const [fault] = document.errors;
    damage ??= fault && `Line ${lineCounter.linePos(fault.pos[0]).line}: ${fault.message}.`;
    try {
      values.push(document.toJS());
    } catch (error) {
      throw new StudioError('limit', `The YAML cannot be expanded: ${describeError(error)}.`);
    }
    noteLines(document.contents, values.at(-1), 0);
  }
  return { values, lineOf: (value) => lines.get(value) ?? 1, isWhole: () => true, damage };
}

export const looksLikeJson = (head: string): boolean => /^\s*(?:\/\/.*\n\s*)*(?:\[\s*)?\{/.test(unfenced(head));

export const readJsonOrYaml = async (file: TextFile): Promise<DataDocument> =>
  (looksLikeJson(file.head) ? parseJson : parseYaml)(await file.text());

/** Whether JSON text has all these keys. The quotes keep a key inside a string from counting. */
export const hasJsonKeys = (head: string, ...keys: string[]): boolean =>
  looksLikeJson(head) && keys.every((key) => new RegExp(`(?<!\\\\)"${key}"\\s*:`).test(head));
