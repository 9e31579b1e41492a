import { sumBy } from '#shared/collections.ts';
import { MessageTemplates } from '../providers/log/message-templates.ts';
import type { PlacedFinding } from './times.ts';

function extreme(pick: (...values: number[]) => number, values: (number | undefined)[]): number | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length ? pick(...known) : undefined;
}

function joined(message: string, parts: PlacedFinding[]): PlacedFinding[] {
  const [earliest] = parts.sort((a, b) => (a.first ?? 0) - (b.first ?? 0));
  if (!earliest || new Set(parts.map(({ attachment }) => attachment)).size === 1) return parts;
  const start = extreme(
    Math.min,
    parts.map(({ period }) => period?.[0]),
  );
  const end = extreme(
    Math.max,
    parts.map(({ period }) => period?.[1]),
  );
  return [
    {
      ...earliest,
      message,
      // Its place in one file says nothing of how it went on in the next.
      place: undefined,
      count: sumBy(parts, ({ count }) => count),
      involves: [...new Set(parts.flatMap(({ involves }) => involves))],
      times: parts.flatMap(({ times }) => times).sort(([a], [b]) => a - b),
      last: extreme(
        Math.max,
        parts.map(({ last }) => last),
      ),
      period: start === undefined || end === undefined ? undefined : [start, end],
    },
  ];
}

/** A message that goes on from one rotated log into the next is one finding, shown where it first happened. */
export function foldAcrossAttachments(findings: PlacedFinding[]): PlacedFinding[] {
  const templates = new MessageTemplates<PlacedFinding[]>(Number.POSITIVE_INFINITY);
  for (const finding of findings.filter(({ isTemplate }) => isTemplate)) {
    templates
      .tallyFor(`${finding.nodeId}\n${finding.severity}\n${finding.involves.at(-1)}`, finding.message, () => [])
      ?.push(finding);
  }
  return [
    ...findings.filter(({ isTemplate }) => !isTemplate),
    ...templates.templates().flatMap(({ template, tallies }) => joined(template, tallies.flat())),
  ];
}
