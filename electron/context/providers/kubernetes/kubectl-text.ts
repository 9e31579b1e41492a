import { asDisplayed } from '../../../intake/copied-text.ts';
import type { ClusterResource } from '../../cluster/resources.ts';
import { type Column, readColumns, readRow } from './columns.ts';
import { COMMAND, type Command, readCommand } from './commands.ts';
import { readDescription, readLoneTable } from './descriptions.ts';
import { readOutline } from './outline.ts';
import { inferTableKind, readTableRow } from './table-rows.ts';

/** Above the longest message of an event, and low enough that no pattern takes long on a line. */
const LINE_CHARS = 4_000;

const HEADER = /^(?=.*\b(?:NAME|REASON)\b)[A-Z][A-Z\d()/%_-]*(?:\s+[A-Z][A-Z\d()/%_.-]*)+$/;
const DESCRIPTION_START = /^Name:\s+\S+$/;
const EVENT_TITLES = /^\s*Type\s+Reason\s+Age\s+From\s+Message$/;
const CONDITION_TITLES = /^\s*Type\s+Status\b/;
const REFUSAL = /^(?:Error from server|error: |Unable to connect to the server|The connection to the server)/;
const FILLER = /^(?:$|```|(?:Events|Conditions):$|\.{3}$|No resources found|[-=#*]{3})/;

/** Rows that are known by their shape, as `grep`, `tail` and `--no-headers` leave them without titles. */
const BARE_EVENT =
  /^(?:(?<NAMESPACE>[a-z][\w-]*)\s+)?(?<AGE>(?:\d\w*|<unknown>)(?: \(x[^)]*\))?)\s+(?<TYPE>Normal|Warning)\s+(?<REASON>\S+)\s+(?<OBJECT>[\w.]+\/\S+)\s*(?<MESSAGE>.*)/;
const BARE_POD =
  /^(?:(?<NAMESPACE>[a-z][\w-]*)\s+)?(?<NAME>[a-z\d][\w./-]*)\s+(?<READY>\d+\/\d+)\s+(?<STATUS>[A-Z][\w:/]+)\s+(?<RESTARTS>\d+(?: \(\w+ ago\))?)\s+(?<AGE>\d+[smhdy]\w*)(?:\s|$)/;

interface Table extends Command {
  columns: Column[];
}

export interface KubectlText {
  resources: ClusterResource[];
  /** What kubectl said in place of an answer. */
  refusals: { message: string; line: number }[];
  readLines: number;
  /** What `kubectl logs` printed, by line number. */
  logLines: Map<number, string>;
  /** The numbers of the lines that are no output of kubectl. */
  otherLines: number[];
}

function readHeader(text: string, command: Command): Table | undefined {
  const columns = readColumns(text);
  const titles = columns.map(({ title }) => title);
  const kind = inferTableKind(titles) ?? command.kind;
  // Other programs print tables too, but few give an AGE.
  return kind || titles.includes('AGE') ? { ...command, kind, columns } : undefined;
}

function readLine(text: string, line: number, table: Table | undefined, command: Command): ClusterResource | undefined {
  const inTable = table && readTableRow(readRow(table.columns, text), line, table);
  if (inTable) return { ...inTable, isListed: !inTable.isMention && !table.isNarrowed };
  const event = BARE_EVENT.exec(text)?.groups;
  const row = event ?? BARE_POD.exec(text)?.groups;
  return row && readTableRow(row, line, { kind: event ? 'Event' : 'Pod', namespace: command.namespace });
}

/** The lines as they were on the screen, without the indentation that marks pasted output as code. */
function splitLines(text: string): string[] {
  const lines = asDisplayed(text)
    .split('\n')
    .map((line) => line.slice(0, LINE_CHARS).trimEnd());
  const margin = lines.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), LINE_CHARS);
  return lines.map((line) => line.slice(margin));
}

/** A description ends with its events, or where other output begins. */
function findDescriptionEnd(lines: string[], start: number): number {
  let hasEvents = false;
  for (let index = start + 1; index < lines.length; index++) {
    const text = lines[index] ?? '';
    if (!/^\S/.test(text)) continue;
    if (hasEvents || [DESCRIPTION_START, COMMAND, HEADER].some((pattern) => pattern.test(text))) return index;
    hasEvents = text.startsWith('Events:');
  }
  return lines.length;
}

/** People cut a description short with dots, which may take the title of its events along. */
const restoreEventsTitle = (lines: string[]): string[] =>
  lines.map((text, index) =>
    /^[[(<]?(?:\.{3,}|…)[\])>]?$/.test(text) && EVENT_TITLES.test(lines[index + 1] ?? '') ? 'Events:' : text,
  );

/** The lines of a description's events or conditions that were pasted without the rest. */
function takeLoneTable(lines: string[], start: number): string[] {
  let end = start + 1;
  while (/^\s*(?:---|Normal\s|Warning\s|\w+\s+(?:True|False|Unknown)\b)/.test(lines[end] ?? '')) end++;
  return lines.slice(start, end).map((text) => `  ${text.trimStart()}`);
}

/** Reads what `kubectl get` and `kubectl describe` print, in any number and order, with or without the commands. */
export function readKubectlText(written: string): KubectlText {
  const lines = restoreEventsTitle(splitLines(written));
  const read: KubectlText = { resources: [], refusals: [], readLines: 0, logLines: new Map(), otherLines: [] };
  let command: Command = {};
  let table: Table | undefined;

  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? '';
    const line = index + 1;
    if (command.printsLog && (HEADER.test(text) || DESCRIPTION_START.test(text))) command = {};
    const words = COMMAND.exec(text)?.[1];
    if (words) {
      command = readCommand(words);
      table = undefined;
      const { printsLog, namespace, name } = command;
      if (printsLog && name)
        read.resources.push({ kind: 'Pod', namespace, name, line, isMention: true, hasLogBelow: true });
    } else if (command.printsLog) {
      read.logLines.set(line, text);
    } else if (HEADER.test(text)) {
      table = readHeader(text, command);
    } else if (REFUSAL.test(text)) {
      read.refusals.push({ message: text, line });
    } else if (DESCRIPTION_START.test(text)) {
      const described = lines.slice(index, findDescriptionEnd(lines, index));
      const resource = readDescription(readOutline(described, line), command.kind);
      if (resource) read.resources.push(resource);
      else read.otherLines.push(line);
      read.readLines += resource ? described.filter((part) => /^(?:\s|[A-Z][\w -]{0,60}:)/.test(part)).length : 0;
      index += described.length - 1;
      table = undefined;
    } else if (EVENT_TITLES.test(text) || CONDITION_TITLES.test(text)) {
      const rows = takeLoneTable(lines, index);
      const resource = readLoneTable(readOutline(rows, line), command);
      if (resource) read.resources.push(resource);
      else read.otherLines.push(line);
      read.readLines += resource ? rows.length : 0;
      index += rows.length - 1;
    } else if (!FILLER.test(text)) {
      const resource = readLine(text, line, table, command);
      if (resource) read.resources.push(resource);
      else read.otherLines.push(line);
      read.readLines += resource ? 1 : 0;
    }
  }
  return read;
}

const SIGN_OF_KUBECTL = /\bNAME\b|Name:|\s(?:Normal|Warning)\s|\s\d+\/\d+\s/;
/** A greeting and a signature around a short table. */
const LINES_OF_NOTE = 6;
/** A longer text with a pod's log in it is left to be streamed as a log, as it can be of any size. */
const LONGEST_TEXT_WITH_LOGS = 100_000;

/** Whether text is mostly kubectl's. A build's log in which one step lists pods is not. */
export function isKubectlText(head: string): boolean {
  if (!SIGN_OF_KUBECTL.test(head.slice(0, 8_000))) return false;
  const { readLines, logLines, otherLines } = readKubectlText(head);
  if (logLines.size > 0 && head.length > LONGEST_TEXT_WITH_LOGS) return false;
  const lines = head.split('\n').filter((line, index) => line.trim() && !logLines.has(index + 1)).length;
  return readLines > 0 && otherLines.length <= readLines + LINES_OF_NOTE && lines <= 4 * readLines + 50;
}
