export type Log = (level: 'info' | 'warn' | 'error', event: string, fields?: object) => void;

/** One JSON object a line. */
export const logTo =
  (write: (line: string) => unknown): Log =>
  (level, event, fields) =>
    void write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
