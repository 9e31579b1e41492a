const TRACEPARENT = /\b00-([\da-f]{32})-[\da-f]{16}-[\da-f]{2}\b/i;
const NAMED_ID = /(?:trace|correlation|request|req)[_ .-]?id["']?\s?[=:]\s?["']?([\w:.-]{8,80})/i;
const BRACKETED_TRACE = /[[,]([\da-f]{32})[\],-]/i;

/** The form in which trace and correlation ids are compared. Jaeger drops leading zeros. */
export const requestKey = (id: string): string =>
  (TRACEPARENT.exec(id)?.[1] ?? id).trim().toLowerCase().replaceAll('-', '').replace(/^0+/, '');

export const requestIdIn = (text: string): string | undefined =>
  (NAMED_ID.exec(text) ?? TRACEPARENT.exec(text) ?? BRACKETED_TRACE.exec(text))?.[1];
