import { asDisplayed } from '../../intake/copied-text.ts';
import { definedValues } from '../collector.ts';
import { ABAP_RUNTIME_ERROR } from '../extraction/text-attributes.ts';
import { hostNode } from '../infrastructure-nodes.ts';
import { occurredAt } from '../occurrences.ts';
import type { ContextProvider } from '../provider.ts';
import { collectFailure } from '../trace-nodes.ts';
import { parseLogTime } from './log/timestamps.ts';

/** English and German, as the releases spell them. */
const LABELS = {
  exception: 'Except(?:ion|\\.)|Ausnahme|Ausn\\.',
  program: 'ABAP:?[ -]Programm?',
  component: 'Application Component|Anwendungskomponente',

  time: 'Date and Time|Date|Datum und (?:Uhrz|Z)eit|Occurred on',
  release: 'SAP[ -]Release',
  server: 'Application server|Applikationsserver|Anwendungsserver|Host',
  address: 'Network address|Netzwerkadresse',
  database: 'Database type|Datenbanktyp',
  transaction: 'Transaction|Transaktion',
};
const SHORT_TEXT = /^(?:Short ?text|Kurztext)(?:\s{2,}(.+))?$/i;
const ACTIVE_CALLS = /^(?:Active Calls|Aktive Aufrufe)/i;
const CALL = /^\d+\s+(?:METHOD|FUNCTION|FORM|EVENT|MODULE(?: \(P[AB][IO]\))?)\s+(\S+)\s+\S+\s+\d+$/;
const ERROR_LINE = new RegExp(`^${ABAP_RUNTIME_ERROR.source}`);

/** Boxed and tab-separated dumps read alike once their frames are gone. */
const unframed = (text: string): string[] =>
  asDisplayed(text)
    .split('\n')
    .map((line) =>
      /^[\s|-]*$/.test(line)
        ? ''
        : line
            .replace(/^\s*\||\|\s*$/g, '')
            .replaceAll('\t', '  ')
            .trim(),
    );

/** A class's pool is named `ZCL_ORDER=========CP`. */
const programName = (name: string): string => name.replace(/=+\w{2,5}$/, '');

function readField(lines: string[], name: keyof typeof LABELS): string | undefined {
  const pattern = new RegExp(`^(?:${LABELS[name]})(?:\\.+ *|:? {2,}|: )"?([^"]+?)"?$`, 'i');
  for (const line of lines) {
    const value = pattern.exec(line)?.[1]?.trim();
    if (value) return /^(not assigned|nicht zugeordnet)$/i.test(value) ? undefined : value;
  }
  return undefined;
}

function readShortText(lines: string[]): string {
  const at = lines.findIndex((line) => SHORT_TEXT.test(line));
  return at < 0 ? '' : (SHORT_TEXT.exec(lines[at] ?? '')?.[1] ?? lines.slice(at + 1, at + 4).find(Boolean) ?? '');
}

/** Innermost first. Each call takes two lines: its program, then its name. */
function readCalls(lines: string[]): string[] {
  const start = lines.findIndex((line) => ACTIVE_CALLS.test(line));
  const calls = lines.slice(start < 0 ? lines.length : start).flatMap((line, index, rest) => {
    const program = CALL.exec(line)?.[1];
    const name = rest[index + 1] ?? '';
    return program ? [name.includes('=>') ? name : `${programName(program)} ${name}`.trim()] : [];
  });
  const [, program, routine] =
    /(?:program|Programm)(?: or include| oder Include)?\s+"([^"]+)",?\s*(?:- )?(?:und zwar )?in\s+"([^"]+)"/.exec(
      lines.join(' '),
    ) ?? [];
  return calls.length || !program ? calls : [`${programName(program)} ${routine}`];
}

export const abapDumpProvider: ContextProvider = {
  name: 'abap-dump',
  label: 'ABAP short dump',
  detects: ({ head }) =>
    unframed(head.slice(0, 8_000))
      .slice(0, 40)
      .some((line) => ERROR_LINE.test(line)),

  async read(file, collector) {
    const all = unframed(await file.text());
    const starts = all.flatMap((line, index) => (ERROR_LINE.test(line) ? [index] : []));
    starts.forEach((start, index) => {
      const lines = all.slice(start, starts[index + 1]);
      const field = (name: keyof typeof LABELS) => readField(lines, name);
      const error = ERROR_LINE.exec(all[start] ?? '')?.[1] ?? '';
      const calls = readCalls(lines);
      const text = readShortText(lines);
      const component = field('component');
      const server = field('server');
      const name = programName(field('program') ?? calls[0]?.split(/ |=>/)[0] ?? 'ABAP program');
      const attributes = { Program: name, Component: component, Transaction: field('transaction') };
      const nodeId = collector.object('Program', name, {
        properties: { ...attributes, Program: undefined },
        attributes,
      });
      const hostFacts = {
        address: field('address'),
        properties: { 'SAP release': field('release'), Database: field('database') },
      };
      collector.link(server && hostNode(collector, server, hostFacts), nodeId, 'runs');
      collector.release ??= field('release');

      const exception = field('exception')?.match(/^[\w/]+$/)?.[0];
      const trace = [error, exception].flatMap((type) => (type ? [{ type, message: text, frames: calls }] : []));
      const time = field('time')
        ?.replace(/\s+(?:at|um)?\s*/, ' ')
        .replace(/ \((\w+)\)$/, ' $1');
      const facts = {
        severity: 'error' as const,
        message: `${error}${exception ? ` (${exception})` : ''}${text && `: ${text}`}`,
        nodeId,
        line: start + 1,
        occurrences: occurredAt(parseLogTime(time ?? '', 'mdy')),
        attributes: definedValues({ ErrorCode: error, ExceptionType: exception, StackFrame: calls[0] }),
      };
      collectFailure(collector, facts, trace);
    });
    return { records: starts.length, damage: starts.length ? undefined : 'No line names the runtime error.' };
  },
};
