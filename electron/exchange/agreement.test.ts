import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SIDES, type Side, TRANSACTION_TYPES, type TransactionType } from '#shared/exchange/transactions.ts';
import { openStudio, type Studio } from '../app/studio.ts';
import { Database } from '../store/database.ts';
import { CONTRACTS, party } from '../testing/exchange.ts';
import { BUILT, temporaryFolder, temporaryStudio } from '../testing/fixtures.ts';
import { startHub, USERS } from '../testing/hub.ts';
import { startProxy } from '../testing/proxy.ts';

// The model is the table of moves, written apart from the rules: sender, states before, state after.
const OPEN = 'Open_Provider Open_Requester';
const UNCLOSED = `Beginning_State Entitled Problem_Submitted ${OPEN} Closed_Pending_Confirmation`;
const MOVES: Record<TransactionType, [from: string, before: string, after?: string]> = {
  Service_Request: ['requester', 'None', 'Beginning_State'],
  Entitlement: ['provider', 'Beginning_State', 'Entitled'],
  Problem_Submittal: ['requester', 'Entitled', 'Problem_Submitted'],
  Accept_Problem: ['provider', 'Problem_Submitted', 'Open_Provider'],
  Request_Problem_Information: ['provider', OPEN, 'Open_Requester'],
  Provide_Problem_Information: ['either', `Problem_Submitted ${OPEN} Closed_Pending_Confirmation`],
  Problem_Resolution: ['provider', OPEN, 'Closed_Pending_Confirmation'],
  Confirm_Close: ['requester', 'Closed_Pending_Confirmation', 'Closed'],
  Reject_Resolution: ['requester', 'Closed_Pending_Confirmation', 'Open_Provider'],
  Request_Closure: ['requester', UNCLOSED, 'Closed'],
  Provide_Admin_Information: ['either', `${UNCLOSED} Closed`],
  Query_Incident: ['either', `${UNCLOSED} Closed`],
};

/** Undefined if the model refuses it. */
function modelState(state: string, type: TransactionType, from: Side): string | undefined {
  const [sender, before, after = state] = MOVES[type];
  if (![from, 'either'].includes(sender) || !before.split(' ').includes(state)) return undefined;
  return type === 'Provide_Problem_Information' && from === 'requester' && state === 'Open_Requester'
    ? 'Open_Provider'
    : after;
}

const step = fc.record({
  side: fc.constantFrom(...SIDES),
  action: fc.constantFrom('send', 'send', 'send any', 'carry', 'carry', 'carry late'),
  pick: fc.nat(1_000),
  /** The write of this step at which the studio dies. */
  crashAt: fc.option(fc.nat(14), { freq: 2 }),
});
type Step = typeof step extends fc.Arbitrary<infer Value> ? Value : never;

/** A studio that can die at any write, and is then opened again. */
function mortalStudio() {
  const folders = { workspace: temporaryFolder(), assets: BUILT.assets };
  let studio = openStudio(folders);
  const call: Studio['call'] = (...args) => studio.call(...args);
  async function survive(crashAt: number | null, work: () => Promise<unknown>): Promise<void> {
    const { run } = Database.prototype;
    let writes = 0;
    const spy = vi.spyOn(Database.prototype, 'run').mockImplementation(function (this: Database, ...args) {
      if (crashAt !== null && writes++ >= crashAt) throw new Error('Crashed');
      return run.apply(this, args);
    });
    await work().catch((error: Error) => expect(error.message).toMatch('Crashed'));
    spy.mockRestore();
    if (crashAt === null || writes <= crashAt) return;
    await studio.close();
    studio = openStudio(folders);
  }
  return { call, survive, close: () => studio.close() };
}

type World = Record<Side, ReturnType<typeof mortalStudio>>;
/** Moves what `side` has to say. With `pick`, it may be late, repeated or lost. */
type Carry = (side: Side, pick?: number, crashAt?: number | null) => Promise<void>;

async function play(world: World, carry: Carry, steps: Step[], seen: Set<string>): Promise<void> {
  const parties = { requester: party(world.requester, 'requester'), provider: party(world.provider, 'provider') };
  async function settle(): Promise<void> {
    for (const side of [...SIDES, ...SIDES]) await carry(side);
  }
  await parties.requester.report();
  const acknowledged = [(await parties.requester.send('Service_Request')).transaction.id];
  await settle();

  for (const { side, action, pick, crashAt } of steps) {
    if (action.startsWith('carry')) {
      await carry(side, action === 'carry' ? undefined : pick, crashAt);
      continue;
    }
    const allowed = (await parties[side].conversation())?.allowed ?? [];
    const moving = allowed.filter((type) => MOVES[type][2] && type !== 'Request_Closure');
    const choices = action === 'send any' ? TRANSACTION_TYPES : moving.length ? moving : allowed.slice(0, 1);
    await world[side].survive(crashAt, async () => {
      const { status, transaction } = await parties[side].send(choices[pick % choices.length] ?? 'Query_Incident');
      if (!status) acknowledged.push(transaction.id);
    });
  }
  await settle();

  const theirs = await parties.requester.conversation();
  const ours = await parties.provider.conversation();
  const log = ours?.entries ?? [];
  expect(log.map(({ transaction }) => transaction.id).sort()).toEqual(acknowledged.sort());
  let state = 'None';
  for (const { transaction, status } of log) {
    const next = modelState(state, transaction.type, transaction.from);
    expect(status === 0, `${transaction.type} in ${state}`).toBe(next !== undefined);
    state = next ?? state;
    seen.add(status === 0 ? transaction.type : 'a refusal');
  }
  expect(ours?.standing.state).toBe(state);
  expect(theirs?.standing).toEqual(ours?.standing);
  expect(theirs?.entries.filter(({ status }) => status === null)).toEqual([]);
  const logged = log.flatMap(({ transaction, status }) =>
    status === 0 && transaction.activity ? [transaction.id] : [],
  );
  for (const side of SIDES) {
    const { activity, exchange } = await world[side].call('incidents.get', {
      incidentId: (await parties[side].own()).incidentId,
    });
    expect(activity.flatMap(({ id }) => (acknowledged.includes(id) ? [id] : [])).sort()).toEqual(logged.sort());
    expect(exchange?.state).toBe(state);
    await world[side].close();
  }
}

const stories = fc.array(step, { minLength: 60, maxLength: 90 });

test('by files, the sides end in agreement whatever is repeated, late, crossing or cut short by a crash', async () => {
  const seen = new Set<string>();
  const property = fc.asyncProperty(stories, async (steps) => {
    const world = { requester: mortalStudio(), provider: mortalStudio() };
    await world.provider.call('definitions.put', { text: CONTRACTS });
    const files: Record<Side, string[]> = { requester: [], provider: [] };
    const carry: Carry = async (side, pick, crashAt = null) => {
      const other = side === 'requester' ? 'provider' : 'requester';
      const latest = files[side].push(await party(world[side], side).save()) - 1;
      const file = files[side][pick === undefined ? latest : pick % files[side].length] ?? '';
      await world[other].survive(crashAt, () => party(world[other], other).open(file));
    };
    await play(world, carry, steps, seen);
  });
  await fc.assert(property, { seed: 8, numRuns: 15, endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining(['Reject_Resolution', 'Confirm_Close', 'Request_Closure']));
}, 120_000);

test('through a hub, the sides end in agreement whichever request or answer is lost', async () => {
  const seen = new Set<string>();
  const hubStudio = temporaryStudio();
  await hubStudio.call('definitions.put', { text: CONTRACTS });
  const hub = await startHub(hubStudio, [USERS.keyUser, USERS.engineer], { requestsPerMinute: 1e6 });
  let cut: { requests: number; isAnswer: boolean } | undefined;
  const url = await startProxy(hub.url, async ({ forward }) => {
    if (!cut || cut.requests-- > 0) return forward();
    if (cut.isAnswer) await forward();
    return undefined;
  });
  const property = fc.asyncProperty(stories, async (steps) => {
    const world = { requester: mortalStudio(), provider: mortalStudio() };
    await world.requester.call('hub.connect', { url, token: hub.tokens.get('key-user') });
    await world.provider.call('hub.connect', { url, token: hub.tokens.get('engineer') });
    const carry: Carry = async (side, pick, crashAt = null) => {
      cut = pick === undefined ? undefined : { requests: 2 + (pick % 4), isAnswer: pick % 3 > 0 };
      await world[side].survive(crashAt, () => world[side].call('hub.sync', {}));
      cut = undefined;
    };
    await play(world, carry, steps, seen);
    await hubStudio.call('incidents.delete', await party(hubStudio, 'provider').own());
  });
  await fc.assert(property, { seed: 8, numRuns: 6, endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining(['Problem_Resolution', 'a refusal']));
}, 120_000);
