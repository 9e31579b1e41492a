import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse as parseYaml } from 'yaml';
import * as z from 'zod';
import type { SolutionDocument } from '#shared/documents.ts';
import { isoTime } from '../../intake/dates.ts';

const attributesSchema = z.record(z.string(), z.string()).default({});
const title = z.string().optional();
const faultSchema = z.object({
  symptom: z.string(),
  cause: z.string(),
  fix: z.string(),
  evidence: z.string().optional(),
  attributes: attributesSchema,
  tickets: z.array(z.string()),
  case: title,
  article: title,
  faq: title,
  help: title,
});
const faultFileSchema = z.object({ attributes: attributesSchema, faults: z.array(faultSchema) });
type Fault = z.infer<typeof faultSchema>;

const SOURCES = {
  incident: { source: 'Tickets (sample)', prefix: 'TKT', status: 'internal' },
  case: { source: 'Cases (sample)', prefix: 'CASE', status: 'internal' },
  article: { source: 'Articles (sample)', prefix: 'KB', status: 'released' },
  faq: { source: 'FAQ (sample)', prefix: 'FAQ', status: 'released' },
  help: { source: 'Help (sample)', prefix: 'HELP', status: 'released' },
} as const;
type Kind = keyof typeof SOURCES;

const ONSETS = [
  'It started this morning.',
  'We first noticed it last week.',
  'It worked until the last update.',
  'This is the second time this quarter.',
  'Nothing was changed on our side, as far as we know.',
  'It does not happen in the test system.',
  '',
];
const IMPACTS = [
  'Please treat this as urgent: customers are waiting.',
  'We have a manual workaround, but it costs an hour a day.',
  'Three teams have reported it so far.',
  'We need this solved before month end.',
  'Trying again later did not help.',
  '',
  '',
];
const FIRST_DAY = Date.UTC(2024, 5, 1);
const HOURS = 630 * 24;

/** The same for the same seed, so that the sample is the same everywhere. */
const numberFor = (seed: string, below: number): number =>
  createHash('sha256').update(seed).digest().readUInt32BE() % below;
const pick = (seed: string, choices: string[]): string =>
  choices[numberFor(seed + choices.length + choices[0], choices.length)] ?? '';

function writeBody(kind: Kind, heading: string, { symptom, cause, evidence }: Fault): string {
  const quoted = evidence && `\`\`\`\n${evidence}\`\`\``;
  const paragraphs = {
    incident: [
      [symptom, pick(heading, ONSETS), pick(heading, IMPACTS)].filter(Boolean).join(' '),
      quoted,
      `**Analysis:** ${cause}`,
    ],
    case: ['## Pattern', symptom, '## Root cause', cause, quoted],
    article: ['## Symptom', symptom, quoted, '## Cause', cause],
    faq: [cause],
    help: ['## When you need this', symptom],
  }[kind];
  return [...paragraphs, '*Made-up sample.*'].filter(Boolean).join('\n\n');
}

/** Writes up each fault in `folder` as the tickets and articles that it names. */
export async function sampleDocuments(folder: string): Promise<SolutionDocument[]> {
  const documents: SolutionDocument[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const file = faultFileSchema.parse(parseYaml(await readFile(join(folder, name), 'utf8')));
    for (const fault of file.faults) {
      const headings = [
        ...fault.tickets.map((heading) => ['incident', heading] as const),
        ...(['case', 'article', 'faq', 'help'] as const).map((kind) => [kind, fault[kind]] as const),
      ];
      for (const [type, heading] of headings) {
        if (!heading) continue;
        const { source, prefix, status } = SOURCES[type];
        const priority = type === 'incident' && {
          Priority: pick(heading, ['Very high', 'High', 'High', 'Medium', 'Medium', 'Low']),
        };
        const attributes = Object.entries({ ...file.attributes, ...fault.attributes, ...priority });
        documents.push({
          id: `${prefix}-${2001 + documents.length}`,
          title: heading,
          body: writeBody(type, heading, fault),
          created: isoTime(FIRST_DAY + numberFor(heading, HOURS) * 3_600_000),
          attributes: Object.fromEntries(attributes.map(([attribute, value]) => [attribute, [value]])),
          source,
          type,
          status,
          format: 'markdown',
          resolution: fault.fix,
        });
      }
    }
  }
  return documents;
}
