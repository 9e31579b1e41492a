import { parseJsonObject } from '../../../intake/json.ts';
import type { Layout } from './record.ts';
import { readFields } from './structured-record.ts';

export const jsonLayout: Layout = (line) => {
  const fields = line.startsWith('{') ? parseJsonObject(line) : undefined;
  return fields && readFields(fields);
};

const LOGFMT_START = /^[\w.@-]+=/;
const LOGFMT_PAIR = /(?:^|\s)([\w.@-]+)=(?:"((?:[^"\\]|\\.)*)"|(\S*))/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '' };

export const logfmtLayout: Layout = (line) => {
  if (!LOGFMT_START.test(line)) return undefined;
  const pairs = [...line.matchAll(LOGFMT_PAIR)].map(([, key, quoted, bare]) => [
    key,
    quoted?.replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped) ?? bare,
  ]);
  return readFields(Object.fromEntries(pairs));
};

const W3C_FIELDS = '#Fields:';

/** The W3C extended format of IIS, HTTP.sys and CloudFront, whose `#Fields:` lines name the columns below them. */
export function openW3cLayout(): Layout {
  let names: string[] = [];
  let statedDate: string | undefined;
  return (line) => {
    if (line.startsWith('#')) {
      if (line.startsWith(W3C_FIELDS)) names = line.slice(W3C_FIELDS.length).trim().split(/\s+/);
      statedDate = /^#Date: (\S+)/.exec(line)?.[1] ?? statedDate;
      return { message: '', role: 'context' };
    }
    const values = line.trimEnd().split(line.includes('\t') ? '\t' : ' ');
    if (values.length !== names.length) return undefined;
    const fields: Record<string, string | undefined> = { date: statedDate };
    for (const [index, name] of names.entries()) fields[name] = values[index];
    // The format's times are UTC.
    fields.time &&= `${fields.time}Z`;
    const substatus = fields['sc-substatus'];
    if (substatus && substatus !== '0') fields['s-reason'] ??= `substatus ${substatus}`;
    fields.host = fields['s-computername'];
    return readFields(fields) ?? readFields({ ...fields, message: line });
  };
}
