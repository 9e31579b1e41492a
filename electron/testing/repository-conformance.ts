import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { InputOf } from '#shared/contract.ts';
import type { Criterion } from '#shared/search.ts';
import type { Studio } from '../app/studio.ts';
import {
  exportedDocuments,
  idsOf,
  importFiles,
  incidentWith,
  inTickets,
  jsonLines,
  studioWith,
  temporaryStudio,
} from './fixtures.ts';

/** Prepares a studio so that its source `Tickets` is of one kind of repository. */
export type RepositoryKind = (studio: Studio) => Promise<unknown>;

const required = (name: string, value: string): Criterion => ({ name, value, mode: 'required' });
const sortedIds = async (studio: Studio, request: InputOf<'search.run'>) => (await idsOf(studio, request)).sort();
const put = (studio: Studio, documents: object[]) => importFiles(studio, { 'tickets.jsonl': jsonLines(documents) });

/** What every kind of repository has to do, seen through the studio's own operations. */
export function describeRepository(name: string, prepare: RepositoryKind): void {
  async function holding(documents: object[]): Promise<Studio> {
    const studio = temporaryStudio();
    await prepare(studio);
    await put(studio, documents);
    return studio;
  }

  describe(`${name} repository`, () => {
    it('adds, updates and leaves documents, and gives them back whole', async () => {
      const whole = {
        id: `ü/${'long '.repeat(200)}id`,
        title: 'Toner',
        body: 'Pale 🖨',
        created: '2024-05-01T09:30:00Z',
        attributes: { 'a.b*': ['x'], Zone: ['1', '2024-01-01'] },
        comments: [{ body: 'Shake it' }],
        extra: { z: 1, a: [null] },
      };
      const studio = await holding([whole, { id: 'B', title: 'Cable' }]);
      const again = await put(studio, [
        whole,
        { id: 'B', title: 'Router' },
        { id: 'C', title: 'Disk' },
        { id: 'C', title: 'Twice' },
      ]);
      expect(again).toMatchObject({
        added: 1,
        updated: 1,
        unchanged: 1,
        skipped: [{ where: 'tickets.jsonl, line 4' }],
      });
      expect(await exportedDocuments(studio)).toMatchObject([{ title: 'Router' }, { title: 'Disk' }, whole]);
      expect(await studio.call('documents.get', inTickets(whole.id))).toMatchObject(whole);
      expect(await idsOf(studio, { criteria: [required('a.b*', 'X')] })).toEqual([whole.id]);
      expect([await idsOf(studio, { text: 'cable' }), await idsOf(studio, { text: 'router' })]).toEqual([[], ['B']]);
      await expect(studio.call('documents.get', inTickets('D'))).rejects.toMatchObject({ code: 'not-found' });
    });

    it('reads words, codes, ids and synonyms alike, and takes any text as text', async () => {
      const studio = await holding([
        { id: 'OPS-1', title: 'Release stops', body: 'UI:T100:SAL01:005 is shown' },
        { id: 'OPS-2', title: 'Job fails', body: 'java.net.NoRouteToHostException: see OPS-1' },
        { id: 'OPS-3', title: 'Die Prüfungen sind nicht möglich', body: '无法连接数据库' },
        { id: 'OPS-4', title: 'Wrong value added tax', body: 'password=hunter2secret' },
      ]);
      for (const [text, ids] of Object.entries({
        'SAL01:005': ['OPS-1'],
        'no route to host': ['OPS-2'],
        failing: ['OPS-2'],
        Prüfung: ['OPS-3'],
        数据库: ['OPS-3'],
        VAT: ['OPS-4'],
        'ops-1': ['OPS-1'],
        hunter2secret: [],
        'job" OR title:* {\\': ['OPS-2'],
      }))
        expect(await idsOf(studio, { text }), text).toEqual(ids);
    });

    it('filters and counts as a plain scan does, with many values in several spellings', async () => {
      const WORDS = ['disk', 'toner', 'cable', 'router'];
      const colour = fc.subarray(['red', 'Red', 'green', 'blue']);
      const drawn = fc.record({
        words: fc.subarray(WORDS),
        Colour: colour,
        Shade: colour,
        Site: fc.nat(150).map((site) => [`s${site}`]),
      });
      const documents = fc.sample(drawn, { seed: 1, numRuns: 600 }).map(({ words, ...attributes }, index) => ({
        id: `D${index}`,
        title: 'Ticket',
        body: words.join(' '),
        attributes,
      }));
      const studio = await holding(documents);
      const has = (document: (typeof documents)[number], { name, value }: { name: string; value: string }) =>
        document.attributes[name as 'Colour'].some((held) => held.toLowerCase() === value.toLowerCase());
      const criterion = fc.record({
        name: fc.constantFrom('Colour', 'Shade', 'Site'),
        value: fc.constantFrom('RED', 'green', 's149', 's3'),
        mode: fc.constantFrom('required', 'excluded', 'preferred', 'off'),
      });

      const property = fc.asyncProperty(
        fc.constantFrom('', ...WORDS),
        fc.array(criterion, { maxLength: 3 }),
        async (text, criteria) => {
          const [wanted = [], unwanted = []] = ['required', 'excluded'].map((mode) =>
            criteria.filter((one) => one.mode === mode),
          );
          const expected = documents.filter(
            (document) =>
              document.body.includes(text) &&
              wanted.every((one) => wanted.some((other) => other.name === one.name && has(document, other))) &&
              !unwanted.some((one) => has(document, one)),
          );
          const result = await studio.call('search.run', { text, criteria, limit: 600 });
          expect(result.hits.map(({ id }) => id).sort()).toEqual(expected.map(({ id }) => id).sort());
          expect(result.total).toBe(expected.length);
          expect(result.criteria.map(({ count }) => count)).toEqual(
            criteria.map((one) => documents.filter((document) => has(document, one)).length),
          );
          expect(result.facets.length > 0).toBe(expected.length > 0);
          for (const { name: attribute, values } of result.facets)
            for (const { value, count } of values)
              expect(count).toBe(expected.filter((document) => has(document, { name: attribute, value })).length);
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 25 });
      const { values } = await studio.call('attributes.values', { name: 'Colour', filter: 'red' });
      expect(values).toMatchObject([
        { count: documents.filter((document) => has(document, { name: 'Colour', value: 'red' })).length },
      ]);
    });

    it('counts a value that is rare in it and frequent in another source', async () => {
      const sites = Array.from({ length: 60 }, (_, site) => [site, site]).flat();
      const studio = await holding(
        [...sites, 'rare'].map((site, id) => ({ id, title: 'Ticket', attributes: { Site: `s${site}` } })),
      );
      const others = [1, 2, 3].map((id) => ({ id, title: 'Page', attributes: { Site: 'srare' } }));
      await importFiles(studio, { 'pages.jsonl': jsonLines(others) }, { source: 'Pages' });
      expect((await studio.call('search.run', {})).facets[0]?.values[0]).toEqual({ value: 'srare', count: 4 });
    });

    it('takes ranges, and follows the catalogue with no new import', async () => {
      const studio = await holding([
        {
          id: 'A',
          title: 'One',
          created: '2023-12-31T23:59:59Z',
          attributes: { Version: '2.9', Module: 'PRN', Status: 'Done' },
        },
        {
          id: 'B',
          title: 'Two',
          created: '2024-01-01T00:00:00Z',
          attributes: { Version: '2.10.1', Component: 'Printing', Module: 'PRN' },
        },
        { id: 'C', title: 'Three', attributes: { Version: '3.0', Component: 'Printing' } },
      ]);
      expect(await sortedIds(studio, { criteria: [required('Version', '2.9.1..3')] })).toEqual(['B', 'C']);
      expect(await sortedIds(studio, { criteria: [required('Created', '2024')] })).toEqual(['B']);
      expect(await sortedIds(studio, { createdBefore: '2024-01-01T00:00:00Z' })).toEqual(['A']);
      expect(await sortedIds(studio, { criteria: [required('Progress', 'Finished')] })).toEqual(['A']);
      const text =
        'kind: catalogue\nname: Ours\nattributes: [{ name: Component, aliases: [Module], values: [{ value: Printing, sources: { Tickets: [PRN] } }] }]';
      await studio.call('definitions.put', { text });
      const { total, facets } = await studio.call('search.run', { criteria: [required('Component', 'Printing')] });
      expect([total, facets.find((facet) => facet.name === 'Component')?.values]).toEqual([
        3,
        [{ value: 'Printing', count: 3 }],
      ]);
    });

    it('is the same to a customer with and without what they may not see', async () => {
      const help = { type: 'help', status: 'released' };
      const open = [
        { ...help, id: 'H', title: 'Printer help', body: 'Open the tray', attributes: { Component: 'Tray' } },
        { ...help, id: 'A', title: 'Printer at home', body: 'The falcon model', attributes: { Customer: 'ACME' } },
      ];
      const hidden = [
        { id: 'T', title: 'Printer falcon', body: 'falcon '.repeat(50), attributes: { Component: 'Falcon' } },
        { id: 'K', title: 'Printer for key users', status: 'released', type: 'article' },
        { ...help, id: 'G', title: 'Falcon printer', attributes: { Customer: 'Globex' } },
        { ...help, id: 'B', title: 'Printer of both', attributes: { Customer: ['Acme', 'Abacus'] } },
      ];
      async function learntFrom(documents: object[]) {
        const studio = await holding(documents);
        const viewer = { role: 'end-user', customer: 'acme' } as const;
        return [
          await studio.call('search.run', {
            ...viewer,
            text: 'printer',
            criteria: [{ name: 'Customer', value: 'Globex', mode: 'off' }],
          }),
          await studio.call('search.run', {
            ...viewer,
            about: { title: 'falcon printer', body: 'tray' },
            onlySimilar: true,
          }),
          await studio.call('attributes.values', { ...viewer, name: 'Customer' }),
          await studio.call('search.assist', { ...viewer, text: 'falcon' }),
          await studio.call('documents.get', { ...viewer, ...inTickets('G') }).catch(String),
        ];
      }
      const learnt = await learntFrom([...open, ...hidden]);
      expect(learnt[0]).toMatchObject({ total: 2 });
      expect(learnt).toEqual(await learntFrom(open));
    });

    it('ranks by words, time and values, to the very figures of the embedded index', async () => {
      const documents = [
        { id: 'near', title: 'Toner is empty', body: 'The pages are pale', created: '2024-05-30T00:00:00Z' },
        { id: 'old', title: 'Toner is empty', body: 'The pages are pale', created: '2020-01-01T00:00:00Z' },
        {
          id: 'kin',
          title: 'Printer jams',
          body: 'Toner all over the pages',
          created: '2024-05-01T00:00:00Z',
          attributes: { Site: 'North' },
        },
        { id: 'far', title: 'Disk is full', body: 'Nothing is saved' },
      ];
      const request: InputOf<'search.run'> = {
        about: { title: 'Empty toner', body: 'Pale pages', created: '2024-06-01T00:00:00Z' },
        criteria: [{ name: 'Site', value: 'North', mode: 'preferred' }],
      };
      const { hits } = await (await holding(documents)).call('search.run', request);
      expect(hits).toEqual((await (await studioWith(documents)).call('search.run', request)).hits);
      expect(hits.map(({ id }) => id)).toEqual(['near', 'old', 'kin', 'far']);
      expect(hits[0]?.passage.marks).toHaveLength(2);
    });

    it('suggests its documents for an incident, and learns from ratings', async () => {
      const studio = await holding(
        ['A', 'B'].map((id, index) => ({ id, title: 'Toner is empty', type: 'case', created: `202${index}-01-01` })),
      );
      const incidentId = await incidentWith(studio, { subject: 'Empty toner' });
      const { about, suggested } = await studio.call('incidents.search', { incidentId });
      expect(await idsOf(studio, { ...suggested, about })).toEqual(['B', 'A']);
      await studio.call('ratings.vote', { document: inTickets('A'), code: 'implemented', incidentId });
      await studio.call('incidents.setSolution', { incidentId, document: inTickets('A'), kept: true });
      expect(await idsOf(studio, { ...suggested, about })).toEqual(['A', 'B']);
      expect((await studio.call('incidents.get', { incidentId })).solutions).toMatchObject([
        { title: 'Toner is empty' },
      ]);
    });
  });
}
