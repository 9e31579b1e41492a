import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { SolutionDocument } from '#shared/documents.ts';
import type { Criterion } from '#shared/search.ts';
import { openWorkspace } from '../../store/workspace.ts';
import { studioWith, temporaryFolder } from '../../testing/fixtures.ts';
import { Catalogue } from '../../vocabulary/catalogue.ts';
import { deleteDocument, putDocuments } from './document-writer.ts';
import { EmbeddedRepositories } from './embedded-repository.ts';
import { mergeOnce } from './segment-merge.ts';
import { listSegments } from './segment-store.ts';

async function idsFor(text: string, documents: Record<string, [title: string, body?: string]>): Promise<string[]> {
  const studio = await studioWith(Object.entries(documents).map(([id, [title, body = '']]) => ({ id, title, body })));
  return (await studio.call('search.run', { text })).hits.map(({ id }) => id);
}

describe('ranking', () => {
  it('counts the title above the body, and rare words above common ones', async () => {
    expect(
      await idsFor('toner', {
        body: ['Printer trouble', 'the toner ran out'],
        title: ['Toner trouble', 'the printer ran out'],
      }),
    ).toEqual(['title', 'body']);
    expect((await idsFor('printer jam', { x: ['printer slow'], y: ['printer loud'], z: ['paper jam'] }))[0]).toBe('z');
  });

  it('leaves out documents that share only a common word', async () => {
    expect(
      await idsFor('error in toner cartridge', {
        x: ['Toner cartridge error'],
        y: ['Sign-in error'],
        z: ['Disk error'],
      }),
    ).toEqual(['x']);
  });

  const CODES: Record<string, [string, string]> = {
    message: ['Release stops', 'UI:T100:SAL01:005 is shown'],
    sibling: ['Release stops', 'SAL01:017 is shown'],
    route: ['Job fails', 'java.net.NoRouteToHostException: no way'],
    denied: ['Install fails', 'HRESULT (0x80070005).'],
    version: ['Upgrade', 'with hadoop-2.9.2.jar'],
    other: ['Upgrade', 'from 9.2.2'],
    accent: ['Prüfung', '无法连接数据库'],
  };

  it.each([
    ['SAL01:005', ['message']],
    ['sal01', ['message', 'sibling']],
    ['java.net.NoRouteToHostException', ['route']],
    ['NoRouteToHostException', ['route']],
    ['no route to host', ['route']],
    ['0x80070005', ['denied']],
    ['80070005', ['denied']],
    ['2.9.2', ['version']],
    ['2.9', ['version']],
    ['prufung', ['accent']],
    ['数据库', ['accent']],
    ['installing', ['denied']],
  ])('finds %s', async (text, ids) => expect((await idsFor(text, CODES)).sort()).toEqual(ids));

  it('takes any text as a query', async () => {
    const studio = await studioWith([{ id: 'a', title: 'Toner' }]);
    const property = fc.asyncProperty(fc.string({ unit: 'binary' }), async (noise) => {
      expect((await studio.call('search.run', { text: `toner " AND (* ${noise}` })).total).toBe(1);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the index', () => {
  const WORDS = ['disk', 'toner', 'cable', 'router'];
  const values = fc.subarray(['red', 'green', 'blue']);
  const document = fc.record({ id: fc.nat(40).map(String), words: fc.subarray(WORDS), Colour: values, Shade: values });
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.uniqueArray(document, { selector: ({ id }) => id, maxLength: 6 }) },
    fc.nat(40).map(String),
    fc.constant(null),
  );
  const criterion = fc.record({
    name: fc.constantFrom('Colour', 'Shade'),
    value: fc.constantFrom('red', 'green'),
    mode: fc.constantFrom('required', 'excluded', 'preferred'),
  });

  const has = ({ attributes }: SolutionDocument, { name, value }: { name: string; value: string }) =>
    attributes[name]?.includes(value);
  function passes(candidate: SolutionDocument, criteria: Criterion[]): boolean {
    const required = criteria.filter(({ mode }) => mode === 'required');
    return (
      required.every(({ name }) => required.some((other) => other.name === name && has(candidate, other))) &&
      !criteria.some((other) => other.mode === 'excluded' && has(candidate, other))
    );
  }

  it('agrees with a plain scan through updates, deletions and merges', async () => {
    const catalogue = new Catalogue();
    let merges = 0;
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 15, maxLength: 30 }),
      fc.constantFrom('', ...WORDS),
      fc.array(criterion, { maxLength: 3 }),
      async (steps, text, criteria) => {
        const { db } = openWorkspace(temporaryFolder());
        db.exec('PRAGMA synchronous = OFF');
        const repositories = new EmbeddedRepositories(db, () => catalogue);
        const held = new Map<string, SolutionDocument>();
        for (const next of steps) {
          if (next === null) merges += Number(mergeOnce(db, { isLast: true }));
          else if (typeof next === 'string') expect(deleteDocument(db, 'S', next)).toBe(held.delete(next));
          else {
            const batch = next.map(
              ({ id, words, ...attributes }): SolutionDocument => ({
                id,
                source: 'S',
                type: 'case',
                status: 'internal',
                title: '',
                body: words.join(' '),
                attributes,
              }),
            );
            putDocuments(db, 'S', batch);
            for (const stored of batch) held.set(stored.id, stored);
          }
          const result = await repositories
            .list()[0]
            ?.search({ text, criteria, onlySimilar: false, limit: 100, isVisible: () => true });
          const expected = [...held.values()].filter(
            (candidate) => candidate.body.includes(text) && passes(candidate, criteria),
          );
          expect(result?.hits.map((hit) => hit.load()?.document.id).sort() ?? []).toEqual(
            expected.map(({ id }) => id).sort(),
          );
          const blue = { name: 'Colour', value: 'blue' };
          expect(result?.countOf(blue) ?? 0).toBe(expected.filter((candidate) => has(candidate, blue)).length);
        }
        expect(listSegments(db).reduce((sum, { size, deletions }) => sum + size - deletions, 0)).toBe(held.size);
        db.close();
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
    expect(merges).toBeGreaterThan(20);
  });
});
