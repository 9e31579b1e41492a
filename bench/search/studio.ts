// The studio as the window calls it: through the contract, the worker thread and the middleware.
import { dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { hostStudio } from '../../electron/host/hosted-studio.ts';
import { installationAt } from '../../electron/host/installation.ts';
import { CLI } from '../measure.ts';
import { type GuidedSearch, guidedSearches, type Ticket, tickets } from './corpus.ts';
import { guidedRequest, wholeTicketRequest } from './requests.ts';
import { type Timing, timeSearches } from './timing.ts';

/** As fast as someone types, so that a large share of the searches meet a new commit. */
const PAUSE_MS = 100;

export interface StudioRun {
  guided: Timing;
  wholeTicket: Timing;
  pacedIdle: number[];
  pacedDuringImport: number[];
}

const folder = process.argv[2] ?? '';
const studio = hostStudio(installationAt(dirname(CLI)), join(folder, 'workspace'));
const searches = guidedSearches();

const guided = async (search: GuidedSearch) => (await studio.call('search.run', guidedRequest(search))).total;
const wholeTicket = async (ticket: Ticket) => (await studio.call('search.run', wholeTicketRequest(ticket))).total;

async function paced(isOver: (done: number) => boolean): Promise<number[]> {
  const milliseconds: number[] = [];
  for (;;) {
    for (const search of searches) {
      if (isOver(milliseconds.length)) return milliseconds;
      const start = performance.now();
      await guided(search);
      milliseconds.push(performance.now() - start);
      await pause(PAUSE_MS);
    }
  }
}

const idle = {
  guided: await timeSearches(searches, guided),
  wholeTicket: await timeSearches([...tickets(searches.length, 4)], wholeTicket),
};
let isImported = false;
const [pacedDuringImport] = await Promise.all([
  paced(() => isImported),
  studio.call('documents.import', { paths: [join(folder, 'more.jsonl')], source: 'corpus' }).finally(() => {
    isImported = true;
  }),
]);
// The same searches at the same pace, once the caches are as warm as they were.
for (const search of searches) await guided(search);
const pacedIdle = await paced((done) => done >= pacedDuringImport.length);
const run: StudioRun = { ...idle, pacedIdle, pacedDuringImport };
console.log(JSON.stringify(run));
await studio.close();
