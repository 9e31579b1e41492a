import { continuesTrace } from '../../extraction/stack-traces.ts';
import { chooseFormats, type FormatChoice, LineParser, sampleLines } from './line-parser.ts';
import type { LogRecord } from './record.ts';
import { RecordReader } from './record-reader.ts';
import { startsTrace } from './trace-boundaries.ts';

/** Above this share of a file's lines, records with a time or a level prove a log. */
const SHARE_THAT_PROVES_A_LOG = 0.5;
/** So do this many with both, whatever else is between them. */
const RECORDS_THAT_PROVE_A_LOG = 20;
/** A few records of a particular format prove a log if they come this early, and some more do anywhere. */
const OPENING_LINES = 10;
const OPENING_RECORDS_THAT_PROVE = 3;
const KNOWN_RECORDS_THAT_PROVE = 10;

/** What a sample of a file's first lines says of it. */
export interface Survey {
  choice: FormatChoice;
  /** A particular format or a structured form fits most lines. */
  isKnownFormat: boolean;
  isLog: boolean;
}

export function readRecords(lines: string[], parser: LineParser): LogRecord[] {
  const records: LogRecord[] = [];
  const reader = new RecordReader((record) => records.push(record), parser);
  for (const line of lines) reader.read(line);
  reader.finish();
  return records.sort((a, b) => a.line - b.line);
}

interface SurveyedLine {
  kind: 'known' | 'plain' | 'continuation' | 'bare';
  /** It has both a time and a level. */
  isComplete: boolean;
  /** It is a record behind a prefix. */
  isRelayed: boolean;
  /** As a file's first line, it would be proof enough. */
  opensLog: boolean;
}

function surveyLine(parser: LineParser, line: string): SurveyedLine {
  const prefix = parser.readPrefix(line);
  const text = prefix?.message ?? line;
  const header = parser.parse(text);
  const isKnown = header !== undefined && parser.wasParticular;
  const isComplete = Boolean(header?.time && header.level);
  const opensLog = header
    ? isComplete || (isKnown && Boolean(header.level))
    : prefix !== undefined && startsTrace(text);
  const facts = { isComplete, opensLog, isRelayed: Boolean(prefix && header?.level) };
  if (isKnown || prefix?.process || prefix?.time) return { kind: 'known', ...facts };
  if (header) return { kind: 'plain', ...facts };
  return { kind: /^\s/.test(text) || continuesTrace(text) ? 'continuation' : 'bare', ...facts };
}

/** Formats with a marker have records of many lines, so that few of their lines need to be headers. */
function fitsMarkedFormat({ formats }: FormatChoice, sample: string[]): boolean {
  const rules = formats.flatMap(({ definition, rules }) => (definition.detect ? rules : []));
  const isProof = (line: string) => rules.some((rule) => !rule.weak && rule.fits(line));
  return sample.slice(0, OPENING_LINES).some(isProof) || sample.filter(isProof).length >= KNOWN_RECORDS_THAT_PROVE;
}

export function surveyHead(head: string): Survey {
  const sample = sampleLines(head);
  const choice = chooseFormats(head, sample);
  const parser = new LineParser(choice);
  const lines = sample.map((line) => surveyLine(parser, line));
  const count = (wanted: SurveyedLine['kind']) => lines.filter(({ kind }) => kind === wanted).length;
  const isKnownRecord = ({ kind, isComplete }: SurveyedLine) => kind === 'known' && isComplete;
  const isMarked = fitsMarkedFormat(choice, sample);
  const isKnownFormat = count('known') > count('plain') + (isMarked ? 0 : count('bare'));
  const headers = count('known') + count('plain');
  const proofs = [
    isKnownFormat,
    isMarked,
    lines[0]?.opensLog,
    headers > 0 && headers >= (headers + count('bare')) * SHARE_THAT_PROVES_A_LOG,
    lines.filter(({ isComplete }) => isComplete).length >= RECORDS_THAT_PROVE_A_LOG,
    lines.filter((line) => isKnownRecord(line) || line.isRelayed).length >= KNOWN_RECORDS_THAT_PROVE,
    lines.slice(0, OPENING_LINES).filter(isKnownRecord).length >= OPENING_RECORDS_THAT_PROVE,
  ];
  return { choice, isKnownFormat, isLog: proofs.some(Boolean) };
}
