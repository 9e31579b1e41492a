import type { StackFrame } from '#shared/incident-model.ts';

export const MOST_FRAMES = 40;

export interface Thrown {
  /** Empty where frames were printed without saying what was thrown. */
  type: string;
  message: string;
  /** Routine names, innermost first. */
  frames: string[];
  /** For each frame, its `file:line` as written. Few are ever shown, so they are taken apart only then. */
  locations?: (string | undefined)[];
  /** The innermost routine of the application's own, where files or modules tell that better than names do. */
  origin?: string;
}

/** A frame whose reader can tell the application's code from a library's. */
export interface Call {
  routine: string;
  location?: string;
  isLibrary?: boolean;
}

/** An exception and its causes: the outermost first, the root cause last. */
export type Trace = Thrown[];

const IDENTIFIER = /[A-Za-z_][\w$]*(?:\.[A-Za-z_][\w$]*)*/g;
const EXCEPTION_NAME = /[a-zA-Z\d](?:Exception|Error|Throwable|Fault)(?:\$\w+)?$|^[YZ]?CX_[A-Z\d_]+$/;
const AFTER_TYPE = /^(?:`\d(?:\[[^\]]*\])?)?(?: \(0x[\da-f]+\)| \(-?\d+\)| \[\w+\])?(?::(?!:)\s*|\s*$)/i;
const FILE_AND_LINE = /^(.+?):(?:line |Zeile )?(\d+)(?::\d+)?\.?$/;
const LIBRARY_FRAME =
  /^(?:java|javax|jdk|sun|com\.sun|scala|kotlin|System|Microsoft|runtime|org\.junit|org\.springframework|android|com\.android|dalvik|node:|Module\b|process\.|panic$)/;

export const mayNameException = (text: string): boolean => /Exception|Error|Throwable|Fault|CX_/.test(text);

export const shortTypeName = (type: string): string =>
  type.slice(Math.max(type.lastIndexOf('.'), type.lastIndexOf('\\')) + 1);

/** Tells `IOException` and `java.io.IOException` from `onError` and `console.logError`. */
function isExceptionName(name: string): boolean {
  return EXCEPTION_NAME.test(name) && /^[A-Z]/.test(shortTypeName(name));
}

export function exceptionNamesIn(text: string): string[] {
  if (!mayNameException(text)) return [];
  const names: string[] = [];
  for (const match of text.matchAll(IDENTIFIER)) {
    // `Foo.HandleError(…)` is a call.
    if (isExceptionName(match[0]) && text[match.index + match[0].length] !== '(') names.push(match[0]);
  }
  return names;
}

export interface ThrownMention extends Thrown {
  atLineStart: boolean;
}

/** The first `Type: message` in a line. With `anyName`, the line is known to start with a type. */
export function findThrown(line: string, anyName = false): ThrownMention | undefined {
  if (!anyName && !mayNameException(line)) return undefined;
  for (const match of line.matchAll(IDENTIFIER)) {
    const [type] = match;
    const atLineStart = match.index === line.length - line.trimStart().length;
    const isNamed = isExceptionName(type) || /\.(Exception|Error|Throwable)$/.test(type);
    if (!isNamed && !(atLineStart && (anyName || type === 'Error'))) continue;
    const rest = line.slice(match.index + type.length);
    const separator = AFTER_TYPE.exec(rest)?.[0];
    if (separator !== undefined) return { type, message: rest.slice(separator.length).trim(), frames: [], atLineStart };
  }
  return undefined;
}

/** Where it went wrong in the application's own code, as far as names tell. */
export const findOrigin = ({ frames, origin }: Pick<Thrown, 'frames' | 'origin'>): string | undefined =>
  origin ?? frames.find((frame) => !LIBRARY_FRAME.test(frame)) ?? frames[0];

export function thrownFromCalls(type: string, message: string, calls: Call[]): Thrown {
  const kept = calls.slice(0, MOST_FRAMES);
  return {
    type,
    message: message.trim(),
    frames: kept.map(({ routine }) => routine),
    locations: kept.map(({ location }) => location),
    origin: calls.find(({ isLibrary }) => !isLibrary)?.routine,
  };
}

export function listStackFrames({ frames, locations }: Thrown): StackFrame[] {
  return frames.map((routine, index) => {
    const location = locations?.[index]?.trim() ?? '';
    const [, file, line] = FILE_AND_LINE.exec(location) ?? [];
    // Java writes `Native Method` or `Unknown Source` where it knows no file.
    if (file && file !== 'Unknown Source') return { routine, file, line: Number(line) };
    return /^\S+\.\w+$/.test(location) ? { routine, file: location } : { routine };
  });
}
