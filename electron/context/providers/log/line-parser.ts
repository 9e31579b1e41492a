import { COLOURS_AND_PADDING } from '../../../intake/copied-text.ts';
import { remember } from '../../../intake/remember.ts';
import { builtInFormats } from './built-in-formats.ts';
import { type CompiledFormat, fitsLines, holdsMarker, openLayout } from './format-layout.ts';
import { levelNamed } from './levels.ts';
import { timeFirstLayout, timeLaterLayout, untimedLayout } from './plain-layout.ts';
import type { Layout, ParsedLine } from './record.ts';
import { jsonLayout, logfmtLayout, openW3cLayout } from './structured-layouts.ts';

const PLAIN_LAYOUTS = [timeFirstLayout, timeLaterLayout, untimedLayout];
const STRUCTURED_LAYOUTS = [jsonLayout, logfmtLayout];
const OPENING_LINES = 100;
const SPREAD_LINES = 100;
const MOST_STACKED_PREFIXES = 3;

/** A line as it looked on the screen. */
export function cleanLine(raw: string): string {
  const line = raw.includes('\x1b') || raw.startsWith('\0') ? raw.replace(COLOURS_AND_PADDING, '') : raw;
  // Mail programs and word processors put these in a log that is pasted into them.
  return line.includes('\u00A0') || line.includes('–') ? line.replaceAll('\u00A0', ' ').replaceAll(' – ', ' - ') : line;
}

/** The first lines of a file's head, and some from all over the rest of it. */
export function sampleLines(head: string): string[] {
  const lines = head.split('\n');
  const step = Math.ceil(lines.length / SPREAD_LINES);
  return lines
    .filter((_, index) => index < OPENING_LINES || index % step === 0)
    .map(cleanLine)
    .filter((line) => line.trim());
}

function parseWith(layouts: Layout[], line: string): ParsedLine | undefined {
  for (const layout of layouts) {
    const header = layout(line);
    if (header) return header;
  }
  return undefined;
}

const mayHoldHeader = remember(
  (line) => builtInFormats().provesAnyFormat(line) || parseWith(PLAIN_LAYOUTS, line) !== undefined,
);

/** What the start of a file says of how to read it. */
export interface FormatChoice {
  prefixes: CompiledFormat[];
  formats: CompiledFormat[];
  /** Most records are a time and some fields, and of no format in particular. */
  isPlain: boolean;
  hasW3cFields: boolean;
}

/** The rest of a line as `message`, with what its prefixes say. */
function readPrefixes(prefixes: Layout[], line: string): ParsedLine | undefined {
  let outer: ParsedLine | undefined;
  for (let count = 0; count < MOST_STACKED_PREFIXES; count++) {
    const inner = parseWith(prefixes, outer?.message ?? line);
    if (!inner || levelNamed(inner.process)) break;
    inner.time ??= outer?.time;
    inner.host ??= outer?.host;
    inner.process ??= outer?.process;
    outer = inner;
  }
  return outer;
}

export function chooseFormats(head: string, sample = sampleLines(head)): FormatChoice {
  const builtIn = builtInFormats();
  const prefixes: CompiledFormat[] = [];
  let lines = sample;
  // Each prefix that is taken off may show another.
  for (let count = 0; count < MOST_STACKED_PREFIXES; count++) {
    const found = builtIn.prefixes.filter((prefix) => !prefixes.includes(prefix) && fitsLines(prefix.rules, lines));
    if (found.length === 0) break;
    prefixes.push(...found);
    const layouts = prefixes.map(({ rules }) => openLayout(rules));
    lines = sample.map((line) => readPrefixes(layouts, line)?.message ?? line);
  }
  const proving = lines.filter(builtIn.provesAnyFormat);
  const formats = builtIn.formats.filter(({ definition, rules }) => {
    if (!definition.detect) return rules.some((rule) => !rule.weak && proving.some(rule.fits));
    return holdsMarker(definition, head) && fitsLines(rules, lines);
  });
  const others = lines.filter((line) => !proving.includes(line));
  return {
    prefixes,
    formats,
    isPlain: others.filter(timeFirstLayout).length > lines.length / 2,
    hasW3cFields: /^#Fields: /m.test(head),
  };
}

/** Reads the lines of one file: first as its start suggests, and failing that in any way that is known. */
export class LineParser {
  private readonly prefixes: Layout[];
  private readonly particular: Layout[];
  private readonly opened = new Map<CompiledFormat, Layout>();
  private allPrefixes?: Layout[];
  /** Whether the last line that was parsed fitted a format or a structured form, and not just a plain layout. */
  wasParticular = false;

  /** With `own`, a user's format, no built-in one starts a record. */
  constructor(
    readonly choice: FormatChoice,
    private readonly own?: Layout,
  ) {
    const { prefixes, formats, hasW3cFields } = choice;
    this.prefixes = prefixes.map(({ rules }) => openLayout(rules));
    this.particular = [
      ...(hasW3cFields ? [openW3cLayout()] : []),
      ...(choice.isPlain ? [] : STRUCTURED_LAYOUTS),
      ...formats.map((format) => this.open(format)),
    ];
  }

  /** A user's format says what starts a record, so nothing else does. */
  get keepsBareLines(): boolean {
    return !this.own;
  }

  readPrefix(line: string): ParsedLine | undefined {
    if (this.prefixes.length === 0 || this.own?.(line)) return undefined;
    return readPrefixes(this.prefixes, line);
  }

  /** For a line that fits nothing as it stands. */
  readUnexpectedPrefix(line: string): ParsedLine | undefined {
    this.allPrefixes ??= builtInFormats().prefixes.map(({ rules }) => openLayout(rules.filter(({ weak }) => !weak)));
    return readPrefixes(this.allPrefixes, line);
  }

  parse(line: string): ParsedLine | undefined {
    if (this.own) return this.own(line);
    const particular = parseWith(this.particular, line);
    this.wasParticular = particular !== undefined;
    if (particular) return particular;
    const likely = this.choice.isPlain ? timeFirstLayout(line) : undefined;
    if (likely) return likely;
    const structured = this.choice.isPlain ? parseWith(STRUCTURED_LAYOUTS, line) : undefined;
    this.wasParticular = structured !== undefined;
    return structured ?? this.parseUnexpected(line) ?? parseWith(PLAIN_LAYOUTS, line);
  }

  /** A program's own header inside the one that syslog, Docker or a log viewer gave it. */
  parseInner(message: string): ParsedLine | undefined {
    const line = cleanLine(message);
    const structured = parseWith(STRUCTURED_LAYOUTS, line);
    if (structured || !mayHoldHeader(line)) return structured;
    return this.parseUnexpected(line) ?? parseWith(PLAIN_LAYOUTS, line);
  }

  private parseUnexpected(line: string): ParsedLine | undefined {
    const { formats, provesAnyFormat } = builtInFormats();
    if (!provesAnyFormat(line)) return undefined;
    const format = formats.find(
      ({ definition, rules }) => !definition.detect && rules.some((rule) => !rule.weak && rule.fits(line)),
    );
    return format && this.open(format)(line);
  }

  private open(format: CompiledFormat): Layout {
    const layout = this.opened.get(format) ?? openLayout(format.rules);
    this.opened.set(format, layout);
    return layout;
  }
}
