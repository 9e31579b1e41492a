import { type AttributeValue, attributeKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import { timeFirstLayout } from '../providers/log/plain-layout.ts';
import { parseStackTraces } from './stack-traces.ts';
import { exceptionNamesIn, findOrigin, type Trace } from './thrown.ts';

const MOST_VALUES = 12;

const ERROR_CODES = [
  /0x[8cC][\da-fA-F]{7}/, // HRESULT and NTSTATUS
  /[A-Z][A-Z\d_]{1,19}:\d{3}(?![.\d])/, // a message class and number
  /(?:ORA|TNS|PLS|RMAN|IMP|EXP|HHH|AMQ|WFLY[A-Z]+)-?\d{4,6}/,
  /(?:AH|CS|MSB|NU|TS|AADSTS|SQL|DB2)\d{4,6}[NWC]?/,
  /E(?:CONN(?:REFUSED|RESET|ABORTED)|TIMEDOUT|NOENT|ACCES|PERM|NOSPC|MFILE|NOMEM|PIPE|NOTFOUND|ADDRINUSE|HOSTUNREACH|AI_AGAIN)/,
  /(?:ERR|EXC)_[A-Z][A-Z\d_]{2,60}/,
  /SIG(?:SEGV|ABRT|BUS|KILL|ILL|FPE)/,
  /CrashLoopBackOff|ImagePullBackOff|ErrImagePull|OOMKilled|FailedScheduling|FailedMount|CreateContainerConfigError/,
];
const ERROR_CODE = new RegExp(`\\b(?:${ERROR_CODES.map(({ source }) => source).join('|')})\\b`, 'g');

export const ABAP_RUNTIME_ERROR =
  /(?:Runtime [Ee]rrors?|Laufzeitfehler)[ \t:|"]+([A-Z][A-Z\d]*_[A-Z_\d]+|[A-Z]{5,}\b)/g;

export const errorCodesIn = (text: string): string[] =>
  (text.match(ERROR_CODE) ?? []).map((code) => (code.startsWith('0x') ? `0x${code.slice(2).toUpperCase()}` : code));

/** Root cause first. */
export function traceAttributes(trace: Trace): AttributeValue[] {
  const causesFirst = [...trace].reverse();
  const origin = findOrigin({
    frames: causesFirst.flatMap(({ frames }) => frames),
    origin: causesFirst.find((thrown) => thrown.origin)?.origin,
  });
  const types = causesFirst
    .map(({ type }) => type)
    .filter((type) => !/^(|Error|panic|[Ff]atal error|SIG[A-Z]+)$/.test(type));
  return [
    ...types.map((value) => ({ name: 'ExceptionType', value })),
    ...(origin ? [{ name: 'StackFrame', value: origin }] : []),
  ];
}

/** The components that wrote the errors and warnings in a pasted piece of a log. */
function loggersIn(text: string): AttributeValue[] {
  if (!/ERROR|WARN|FATAL|SEVERE/.test(text)) return [];
  return text.split('\n').flatMap((line) => {
    const { level, component } = timeFirstLayout(line.trimStart()) ?? {};
    return component && (level === 'error' || level === 'warning') ? [{ name: 'Logger', value: component }] : [];
  });
}

/** Trackers and mail programs often run a pasted trace into one line. */
const withFramesOnOwnLines = (text: string): string =>
  text.replace(/ (?=at [\w$.<>/]{3,300}\((?:\w+\.(?:java|scala|kt)|Native|Unknown)|Caused by: )/g, '\n');

/** The attributes that a text holds. Attachments, incident descriptions and imported documents all go through here. */
export function extractAttributes(text: string): AttributeValue[] {
  const mayHoldTrace = /\b(?:at|bei) \S+ ?\(|Traceback|goroutine|panicked at |:in [`']|\.php[(:]\d|#0 +\w/.test(text);
  const traces = mayHoldTrace ? parseStackTraces(withFramesOnOwnLines(text).split('\n')) : [];
  const fromTraces = traces.filter((trace) => trace.some(({ frames }) => frames.length)).flatMap(traceAttributes);
  const named = exceptionNamesIn(text).map((value) => ({ name: 'ExceptionType', value }));
  const runtimeErrors = [...text.matchAll(ABAP_RUNTIME_ERROR)].flatMap(([, name]) => name ?? []);
  const codes = [...runtimeErrors, ...errorCodesIn(text)].map((value) => ({ name: 'ErrorCode', value }));
  const distinct = (values: AttributeValue[]) => uniqueBy(values, attributeKey).slice(0, MOST_VALUES);
  return [...distinct([...fromTraces, ...named]), ...distinct(codes), ...distinct(loggersIn(text))];
}
