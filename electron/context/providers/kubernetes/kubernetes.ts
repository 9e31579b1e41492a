import { countOf } from '#shared/wording.ts';
import { unfenced } from '../../../intake/copied-text.ts';
import { hasJsonKeys, looksLikeJson, readJsonOrYaml } from '../../../intake/data-document.ts';
import { isJsonObject, objectsAt, parseJsonObject, textAt } from '../../../intake/json.ts';
import type { TextFile } from '../../../intake/text-file.ts';
import type { ContextCollector } from '../../collector.ts';
import type { ContextProvider, ReadSummary } from '../../provider.ts';
import { collectFailure } from '../../trace-nodes.ts';
import { logProvider } from '../log/log.ts';
import { textProvider } from '../text.ts';
import { readApiObject } from './api-objects.ts';
import { withoutCommands } from './commands.ts';
import { isKubectlText, readKubectlText } from './kubectl-text.ts';
import { collectResource } from './resource-nodes.ts';
import { spellKind } from './spellings.ts';

/** An operator's JSON log quotes objects. It is told from them by the keys at the top of its first record. */
function isJsonLog(head: string): boolean {
  const record = parseJsonObject(head.trimStart().split('\n', 1)[0] ?? '');
  if (record) return 'level' in record || 'msg' in record;
  return /^\s*\{\s*"(?:level|msg|ts|time)"/.test(head);
}

const isApiJson = (head: string): boolean =>
  (hasJsonKeys(head, 'apiVersion', 'kind', 'metadata') && !isJsonLog(head)) ||
  hasJsonKeys(head, 'items', 'metadata', 'resourceVersion');

const isApiYaml = (head: string): boolean =>
  /^apiVersion:[ \u00A0]/m.test(head) &&
  /^(- | {2})?kind:[ \u00A0]/m.test(head) &&
  /^(?:[ \t]*(?:#.*|---)?\n)*[\w-]+:/.test(unfenced(head.slice(0, 2_000)));

function isApiDocument(head: string): boolean {
  if (!head.includes('metadata') && !head.includes('apiVersion')) return false;
  const document = withoutCommands(head);
  return isApiJson(document) || isApiYaml(document);
}

const isPrintedByKubectl = (head: string): boolean => !looksLikeJson(head) && isKubectlText(head);

/** `cluster-info dump` prints the pods' logs between its lists. Line numbers stay. */
function blankLogs(text: string): string {
  if (!text.includes('==== START logs for container ')) return text;
  let isInLog = false;
  const lines = text.split('\n').map((line) => {
    isInLog ||= line.startsWith('==== START logs for container ');
    const kept = isInLog ? '' : line;
    isInLog &&= !line.includes('==== END logs for container ');
    return kept;
  });
  return lines.join('\n');
}

async function readApiObjects(file: TextFile, collector: ContextCollector): Promise<ReadSummary> {
  const written = withoutCommands(await file.text());
  const text = blankLogs(written);
  const { values, lineOf, isWhole, damage } = await readJsonOrYaml({ ...file, text: async () => text });
  let records = 0;
  for (const value of values.flat().filter(isJsonObject)) {
    // The API leaves the kind out of the items of a PodList and its like.
    const listedKind = textAt(value, 'kind')?.replace(/List$/i, '');
    const isList = Array.isArray(value.items);
    for (const object of (isList ? objectsAt(value, 'items') : [value]).filter(isWhole)) {
      const resource = readApiObject(object, spellKind(textAt(object, 'kind') ?? (listedKind || 'Object')), lineOf);
      if (resource) collectResource(collector, { ...resource, isListed: isList && !damage && !resource.isMention });
      records++;
    }
  }
  const remark =
    'The logs inside this dump were skipped. With --output-directory, kubectl writes each to its own file.';
  return { records, damage, remark: text === written ? undefined : remark };
}

/** Reads the pods' logs as a file of their own, in which each line keeps its number. */
async function readPastedLogs(file: TextFile, lines: Map<number, string>, collector: ContextCollector): Promise<void> {
  const length = [...lines.keys()].at(-1) ?? 0;
  const text = Array.from({ length }, (_, index) => lines.get(index + 1) ?? '').join('\n');
  const logs: TextFile = {
    ...file,
    head: text,
    text: async () => text,
    async *chunks() {
      yield text;
    },
  };
  await (logProvider.detects(logs) ? logProvider : textProvider).read(logs, collector);
}

async function readPrinted(file: TextFile, collector: ContextCollector): Promise<ReadSummary> {
  const { resources, refusals, logLines, otherLines } = readKubectlText(await file.text());
  for (const resource of resources) collectResource(collector, resource);
  if (logLines.size > 0) await readPastedLogs(file, logLines, collector);
  for (const refusal of refusals) {
    collectFailure(collector, { ...refusal, severity: 'warning', nodeId: collector.object('Service', 'kubectl') });
  }
  const remark = `Skipped ${countOf(otherLines.length, 'line')} that kubectl did not print, from line ${otherLines[0]}.`;
  return { records: resources.length, remark: otherLines.length ? remark : undefined };
}

export const kubernetesProvider: ContextProvider = {
  name: 'kubernetes',
  label: 'Kubernetes objects',
  detects: ({ head }) => isApiDocument(head) || isPrintedByKubectl(head),
  read: (file, collector) => (isPrintedByKubectl(file.head) ? readPrinted : readApiObjects)(file, collector),
};
