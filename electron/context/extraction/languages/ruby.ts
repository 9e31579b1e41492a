import { type Call, thrownFromCalls } from '../thrown.ts';
import { baseName, type Language } from './language.ts';

const FRAME = /(?<!\S)(\S+):(\d+):in [`']([^']{1,300})'(?:: (.*))?/;
const TYPE = String.raw`[A-Z]\w*(?:::[A-Z]\w*)*`;
const TYPE_AT_END = new RegExp(String.raw` \((${TYPE})\)\s*$`);
const TELLING_TYPE = String.raw`(?<![\w:])((?:[A-Z]\w*::)+[A-Z]\w*|[A-Z]\w*(?:Error|Exception))`;
/** As Rails, Rake, Sidekiq and Sinatra write it above the frames. */
const HEADING = new RegExp(String.raw`${TELLING_TYPE}(?: \((.*)\):?\s*$|(?::| -)(?: (.*)|$))`);
const LIBRARY = /[/\\](?:gems|rubygems|lib[/\\]ruby)[/\\]|<internal:|\w \(\d[\w.]*\) lib\//;
const LINES_TO_HEADING = 4;
/** Ruby may quote the source and suggest a spelling between the message and the frames. */
const LINES_OF_ADVICE = 8;

interface Raised {
  type: string;
  message: string;
  calls: Call[];
}

function findHeading(lines: string[], start: number): Raised {
  for (const line of lines.slice(Math.max(0, start - LINES_TO_HEADING), start).reverse()) {
    const [, type, bracketed, plain] = HEADING.exec(line) ?? [];
    if (type) return { type, message: bracketed ?? plain ?? '', calls: [] };
  }
  return { type: '', message: '', calls: [] };
}

export const ruby: Language = {
  opens: /:\d+:in [`']/,
  continues:
    /(?:(?:\d+: )?from |# |[\w-]+ \([\w.]+\) )?(?:[A-Z]:|<internal:)?[^\s:]+:\d+:in [`'][^']{1,300}'\s*$|\.\.\. \d+ levels\.\.\./,

  read(lines, start) {
    const chain: Raised[] = [];
    /** Ruby 2.5 to 2.7 number the frames on a terminal, and print them outermost first, above the message. */
    let numbered: Call[] = [];
    let end = start;
    let allowedGap = 0;
    for (let index = start; index < lines.length && index <= end + allowedGap; index++) {
      const line = lines[index] ?? '';
      const frame = FRAME.exec(line);
      if (!frame) {
        if (/\.\.\. \d+ levels/.test(line)) end = index + 1;
        continue;
      }
      const [, file = '', lineNumber, label = '', said] = frame;
      const method = label.replace(/^(?:(?:block|rescue|ensure)(?: \(\d+ levels\))? in )+/, '');
      const routine = /[#.]/.test(method) ? method : `${baseName(file).replace(/\.rb>?$/, '')}.${method}`;
      const call = {
        routine,
        location: `${file}:${lineNumber}`,
        isLibrary: LIBRARY.test(line.slice(0, frame.index) + file),
      };
      if (said !== undefined) {
        if (index > end) break;
        const type = TYPE_AT_END.exec(said);
        const raised = {
          type: type?.[1] ?? 'Error',
          message: said.slice(0, type?.index),
          calls: [call, ...numbered.reverse()],
        };
        if (numbered.length) chain.unshift(raised);
        else chain.push(raised);
        numbered = [];
      } else if (/\d: from $/.test(line.slice(0, frame.index))) numbered.push(call);
      else {
        if (!chain.length) chain.push(findHeading(lines, start));
        chain.at(-1)?.calls.push(call);
      }
      allowedGap = said === undefined ? 0 : LINES_OF_ADVICE;
      end = index + 1;
    }
    if (numbered.length) chain.push({ type: '', message: '', calls: numbered.reverse() });
    const trace = chain.map(({ type, message, calls }) => thrownFromCalls(type, message, calls));
    return trace.length ? { trace, end } : undefined;
  },
};
