export interface Thrown {
  type: string;
  message: string;
  /** Routine names, innermost first. */
  frames: string[];
}

/** An exception and its causes: the outermost first, the root cause last. */
export type Trace = Thrown[];

const IDENTIFIER = /[A-Za-z_][\w$]*(?:\.[A-Za-z_][\w$]*)*/g;
const EXCEPTION_NAME = /[a-zA-Z\d](?:Exception|Error|Throwable|Fault)(?:\$\w+)?$|^[YZ]?CX_[A-Z\d_]+$/;
const AFTER_TYPE = /^(?:`\d(?:\[[^\]]*\])?)?(?: \(0x[\da-f]+\)| \(-?\d+\)| \[\w+\])?(?::\s*|\s*$)/i;
const LIBRARY_FRAME =
  /^(?:java|javax|jdk|sun|com\.sun|scala|kotlin|System|Microsoft|runtime|org\.junit|org\.springframework|android|com\.android|dalvik|node:|Module\b|process\.|panic$)/;

export const mayNameException = (text: string): boolean => /Exception|Error|Throwable|Fault|CX_/.test(text);

export const shortTypeName = (type: string): string => type.slice(type.lastIndexOf('.') + 1);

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
export const originOf = ({ frames }: Pick<Thrown, 'frames'>): string | undefined =>
  frames.find((frame) => !LIBRARY_FRAME.test(frame)) ?? frames[0];
