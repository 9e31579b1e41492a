import type { RuleOutcome } from '#shared/definitions.ts';
import { StudioError } from '#shared/errors.ts';
import { countOf, titleCase } from '#shared/wording.ts';
import type { LogFormat } from '../../../definitions/log-format-schema.ts';
import type { Mapping, MappingRule } from '../../../definitions/mapping-schema.ts';
import { looksLikeJson, readJson } from '../../../intake/data-document.ts';
import type { TextFile } from '../../../intake/text-file.ts';
import { readXml, sniffXmlRoot } from '../../../intake/xml.ts';
import { type ContextCollector, definedValues, type NodeFacts } from '../../collector.ts';
import { hostNode, serviceNode } from '../../infrastructure-nodes.ts';
import { isoMoment, occurredAt } from '../../occurrences.ts';
import type { ContextProvider, ReadSummary } from '../../provider.ts';
import { collectFailure } from '../../trace-nodes.ts';
import { type CompiledFormat, compileFormat, fitsLines, holdsMarker } from '../log/format-layout.ts';
import { checkSamples } from '../log/format-samples.ts';
import { readLog } from '../log/log.ts';
import { parseLogTime } from '../log/timestamps.ts';
import { RE2_ENGINE } from './re2-engine.ts';
import { follow, jsonTrees, type SourceNode, select, xmlTree } from './source-tree.ts';

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** Hosts and services go by the same rules as everywhere else, so that they meet those of other attachments. */
function drawNode(collector: ContextCollector, written: string, key: string, facts: NodeFacts = {}): string {
  const kind = titleCase(written).replaceAll(' ', '');
  if (kind === 'Host') return hostNode(collector, key, facts);
  return kind === 'Service' ? serviceNode(collector, key, facts) : collector.object(kind, key, facts);
}

function applyRule(collector: ContextCollector, rule: MappingRule, roots: SourceNode[]): RuleOutcome[] {
  const isFilled = new Map<string, boolean>();
  const findingMatches = rule.findings.map(() => 0);
  let matches = 0;
  for (const record of select(roots, rule.select)) {
    const readPath = (path: string) => follow(record, path)[0]?.text;
    const holds = (condition: MappingRule['where']) =>
      Object.entries(condition).every(([path, allowed]) =>
        [allowed]
          .flat()
          .some((value) => (value === '*' ? readPath(path) : value.toLowerCase() === readPath(path)?.toLowerCase())),
      );
    const fill = (template = '') =>
      template
        .replace(PLACEHOLDER, (_, path: string) => {
          const value = readPath(path);
          isFilled.set(path, value !== undefined || (isFilled.get(path) ?? false));
          return value ?? '';
        })
        .trim();
    const fillAll = (templates: Record<string, string>) =>
      Object.fromEntries(Object.entries(templates).map(([name, template]) => [name, fill(template)]));

    const key = holds(rule.where) && fill(rule.node.key);
    if (!key) continue;
    matches++;
    const { kind, label, properties, attributes } = rule.node;
    const nodeId = drawNode(collector, kind, key, {
      label: fill(label) || key,
      properties: fillAll(properties),
      attributes: fillAll(attributes),
    });
    for (const link of rule.links) {
      const other = fill(link.key) && drawNode(collector, link.kind, fill(link.key));
      collector.link(...(link.direction === 'to' ? ([nodeId, other] as const) : ([other, nodeId] as const)), link.type);
    }
    rule.findings.forEach(({ when, severity, message, time, attributes: offered }, index) => {
      const text = holds(when) && fill(message);
      if (!text) return;
      findingMatches[index] = (findingMatches[index] ?? 0) + 1;
      const moment = isoMoment(fill(time)) ?? parseLogTime(fill(time), 'mdy');
      collectFailure(collector, {
        severity,
        message: text,
        nodeId,
        line: record.line,
        occurrences: occurredAt(moment),
        attributes: definedValues(fillAll(offered)),
      });
    });
  }
  const unfilled = [...isFilled].filter(([, filled]) => !filled).map(([path]) => path);
  return [
    { rule: rule.select, matches, unfilled },
    ...findingMatches.map((count, index) => ({
      rule: `${rule.select}, finding ${index + 1}`,
      matches: count,
      unfilled: [],
    })),
  ];
}

/** Refuses a log format that does not read its own samples as they say. */
export function requireSoundSamples(format: LogFormat): void {
  const [fault] = checkSamples(format, compileFormat(format, RE2_ENGINE));
  if (fault) throw new StudioError('bad-input', fault);
}

async function readTrees(format: 'xml' | 'json', file: TextFile): Promise<{ roots: SourceNode[]; damage?: string }> {
  if (format === 'xml') {
    const { roots, damage } = await readXml(file);
    return { roots: roots.map((root) => xmlTree(root)), damage };
  }
  const document = await readJson(file);
  return { roots: jsonTrees(document, document.values), damage: document.damage };
}

/** `onOutcomes` hears how often each rule matched. */
export function mappingProvider(mapping: Mapping, onOutcomes?: (outcomes: RuleOutcome[]) => void): ContextProvider {
  let compiled: CompiledFormat | undefined;
  function compileOnce(format: LogFormat): CompiledFormat {
    compiled ??= compileFormat(format, RE2_ENGINE);
    return compiled;
  }

  async function read(file: TextFile, collector: ContextCollector): Promise<ReadSummary> {
    if (mapping.format === 'log') {
      const summary = await readLog(file, collector, compileOnce(mapping));
      onOutcomes?.([{ rule: 'pattern', matches: summary.records, unfilled: [] }]);
      return summary;
    }
    const { roots, damage } = await readTrees(mapping.format, file);
    const byRule = mapping.rules.map((rule) => applyRule(collector, rule, roots));
    onOutcomes?.(byRule.flat());
    const selections = byRule.flatMap(([selection]) => selection ?? []);
    const idle = selections.filter(({ matches }) => matches === 0).map(({ rule }) => rule);
    const remark = idle.length ? `${countOf(idle.length, 'rule')} matched nothing: ${idle.join(', ')}.` : undefined;
    return { records: selections.reduce((sum, { matches }) => sum + matches, 0), damage, remark };
  }

  return {
    name: mapping.name,
    label: mapping.name,
    detects({ head }) {
      if (!holdsMarker(mapping, head)) return false;
      if (mapping.format !== 'log')
        return mapping.format === 'xml' ? sniffXmlRoot(head) !== undefined : looksLikeJson(head);
      return fitsLines(compileOnce(mapping).rules, head.split('\n', 20));
    },
    read,
  };
}
