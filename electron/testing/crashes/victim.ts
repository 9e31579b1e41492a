// Does one kind of work without end, and says what has been acknowledged. Arguments: the work, a folder, a round.
import { writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { SolutionDocument } from '#shared/documents.ts';
import { openStudio } from '../../app/studio.ts';
import { putDocuments } from '../../sources/embedded/document-writer.ts';
import { dropDeleted, mergeOnce } from '../../sources/embedded/segment-merge.ts';
import { openWorkspace } from '../../store/workspace.ts';

const [work = '', folder = '', round = ''] = process.argv.slice(2);
const say = (line: string) => writeSync(1, `${line}\n`);
const open = (name = 'workspace') => openStudio({ workspace: join(folder, name), assets: '' });

/** Each is found by its id as a word. One more replaces the same document again and again. */
const ticketsOf = (step: string, count: number) =>
  [...Array.from({ length: count }, (_, index) => `${step}n${index}`), 'again'].map((id) => ({
    id,
    title: `Ticket ${id}`,
    body: `${step} `.repeat(30),
  }));

const WORK: Record<string, () => (step: string, index: number) => Promise<string>> = {
  import() {
    const studio = open();
    const path = join(folder, 'Tickets.jsonl');
    return async (step) => {
      writeFileSync(
        path,
        ticketsOf(step, 40)
          .map((ticket) => JSON.stringify(ticket))
          .join('\n'),
      );
      await studio.call('documents.import', { paths: [path] });
      return `${step}n39`;
    };
  },
  merge() {
    const { db } = openWorkspace(join(folder, 'workspace'));
    return async (step) => {
      const documents = ticketsOf(step, 1).map(
        (ticket): SolutionDocument => ({
          ...ticket,
          attributes: {},
          source: 'Tickets',
          type: 'incident',
          status: 'internal',
        }),
      );
      putDocuments(db, 'Tickets', documents);
      while (mergeOnce(db, { isLast: true }));
      dropDeleted(db);
      return `${step}n0`;
    };
  },
  authoring() {
    const studio = open();
    return async (step) => {
      const { id } = await studio.call('authoring.start', { type: 'article' });
      await studio.call('authoring.save', {
        id,
        content: { title: `Article ${step}`, text: '## Fix\n\nOpen the lid.' },
      });
      await studio.call('authoring.submit', { id, status: 'internal' });
      await studio.call('authoring.approve', { id });
      return step;
    };
  },
  rating() {
    const studio = open();
    return async (step) => {
      await studio.call('ratings.vote', { document: { source: 'Tickets', id: 'T-2' }, code: 'helpful', person: step });
      return step;
    };
  },
  migration: () => async (_, index) => {
    await open(`old-${index}`).close();
    return String(index);
  },
};

async function run(): Promise<void> {
  const doStep = WORK[work]?.();
  say('ready');
  for (let index = 0; doStep; index++) say(await doStep(`r${round}s${index}`, index));
}
void run();
