import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import type { InputOf } from '#shared/contract.ts';
import type { SolutionDocument } from '#shared/documents.ts';
import type { IncidentModel } from '#shared/incident-model.ts';
import { openStudio, type Studio } from '../app/studio.ts';
import { installationAt } from '../host/installation.ts';

export const PROJECT = resolve(import.meta.dirname, '../..');
export const BUILT = installationAt(join(PROJECT, 'dist'));

/** Real files that are not part of the project. Tests on them are skipped where they are absent. */
export const OUTSIDE_DATA = process.env.SUPPORT_STUDIO_TEST_DATA ?? '';
export const hasOutsideData = existsSync(join(OUTSIDE_DATA, 'files', 'manifest.tsv'));

export type Files = Record<string, string | Uint8Array>;

/** A folder that is removed when the test ends. */
export function temporaryFolder(files: Files = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'studio-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function writeFiles(files: Files): string[] {
  const folder = temporaryFolder(files);
  return Object.keys(files).map((name) => join(folder, name));
}

export function temporaryStudio(workspace = temporaryFolder()): Studio & { workspace: string } {
  const studio = openStudio({ workspace, assets: BUILT.assets });
  onTestFinished(() => studio.close());
  return { ...studio, workspace };
}

export const analyze = (files: Files, options: Partial<InputOf<'context.analyze'>> = {}): Promise<IncidentModel> =>
  temporaryStudio().call('context.analyze', { paths: writeFiles(files), ...options });

export const jsonLines = (records: object[]): string => records.map((record) => `${JSON.stringify(record)}\n`).join('');

export const importFiles = (studio: Studio, files: Files, options: Partial<InputOf<'documents.import'>> = {}) =>
  studio.call('documents.import', { paths: writeFiles(files), source: 'Tickets', ...options });

export async function studioWith(
  documents: object[],
  ...definitions: string[]
): Promise<Studio & { workspace: string }> {
  const studio = temporaryStudio();
  for (const text of definitions) await studio.call('definitions.put', { text });
  await studio.call('documents.import', { paths: writeFiles({ 'Tickets.jsonl': jsonLines(documents) }) });
  return studio;
}

/** A model's links as sentences, such as `web-1 runs billing`. */
export function sentences({ nodes, links }: IncidentModel): string[] {
  const labels = new Map(nodes.map(({ id, label }) => [id, label]));
  return links.map(({ from, to, type }) => `${labels.get(from)} ${type} ${labels.get(to)}`);
}

export const idsOf = async (studio: Studio, request: InputOf<'search.run'>): Promise<string[]> =>
  (await studio.call('search.run', request)).hits.map(({ id }) => id);

export async function exportedText(studio: Studio): Promise<string> {
  const target = join(temporaryFolder(), 'out.jsonl');
  await studio.call('documents.export', { target });
  return readFileSync(target, 'utf8');
}

export const exportedDocuments = async (studio: Studio): Promise<SolutionDocument[]> =>
  (await exportedText(studio))
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export async function documentsOf(
  files: Files,
  options: Partial<InputOf<'documents.import'>> = {},
): Promise<SolutionDocument[]> {
  const studio = temporaryStudio();
  await importFiles(studio, files, options);
  return exportedDocuments(studio);
}

/** A new incident with these files, as an engineer would attach them. */
export async function incidentWith(
  studio: Studio,
  fields: InputOf<'incidents.create'>,
  files: Files = {},
): Promise<string> {
  const { id: incidentId } = await studio.call('incidents.create', fields);
  if (Object.keys(files).length) await studio.call('attachments.add', { incidentId, paths: writeFiles(files) });
  return incidentId;
}

export const inTickets = (id: string) => ({ source: 'Tickets', id });
