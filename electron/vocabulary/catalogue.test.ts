import { describe, expect, it } from 'vitest';
import type { Studio } from '../app/studio.ts';
import { idsOf, studioWith } from '../testing/fixtures.ts';

const CATALOGUE = `kind: catalogue
name: Ours
attributes:
  - name: WorkCenter
    aliases: [Arbeitsplatz]
    categories: { Outage: mandatory, Question: not-relevant }
    values:
      - { value: Sales Orders, namespace: crm, ids: [WC1, SO], sources: { Old: ["7"] }, derives: { Area: Sales } }
      - { value: Purchasing, namespace: srm, ids: [WC1] }
  - { name: ExceptionType, categories: { Outage: mandatory } }
synonyms:
  - [Goods receipt, GR, Wareneingang, WE]
`;

const having = async (studio: Studio, name: string, value: string) =>
  (await idsOf(studio, { criteria: [{ name, value, mode: 'required' }] })).sort();
const withValues = (name: string, values: string[]) =>
  values.map((value) => ({ id: value, title: 'x', attributes: { [name]: value } }));

describe('free text', () => {
  it('finds documents on Support Request by Vorfall', async () => {
    const studio = await studioWith([
      { id: 'a', title: 'Cannot save', attributes: { BusinessObject: 'SAP_SUPPORT_REQUEST' } },
      { id: 'b', title: 'Cannot print' },
    ]);
    expect(await idsOf(studio, { text: 'Vorfall' })).toEqual(['a']);
    expect((await studio.call('search.assist', { text: 'Vorfall speichern' })).attributes).toEqual([
      { name: 'BusinessObject', value: 'Support Request', count: 1 },
    ]);
  });

  it('finds, by an abbreviation, the one of another language and the long form', async () => {
    const studio = await studioWith(
      [
        { id: 'german', source: 'A', title: 'Wareneingang fehlt' },
        { id: 'short', source: 'A', title: 'Kein MwSt Ausweis' },
        { id: 'long', source: 'B', title: 'Value added tax is wrong' },
        { id: 'no', title: 'Added value' },
      ],
      CATALOGUE,
    );
    expect((await idsOf(studio, { text: 'VAT' })).sort()).toEqual(['long', 'short']);
    expect(await idsOf(studio, { text: 'GR' })).toEqual(['german']);
  });

  it.each([
    ['Auftrag', 'de'],
    ['auftraege', 'de'],
    ['Rechnung drucken', 'de'],
    ['printed invoice', 'en'],
    ['請求書', 'ja'],
    ['ops-12', 'OPS-12'],
    ['https://tracker.example/browse/OPS-12', 'OPS-12'],
  ])('finds %s first', async (text, id) => {
    const studio = await studioWith([
      { id: 'de', title: 'Rechnungen zu Aufträgen werden nicht gedruckt' },
      { id: 'en', title: 'Invoices are not printing' },
      { id: 'ja', title: '請求書を印刷できません' },
      { id: 'OPS-12', title: 'Other' },
      { id: 'mention', title: 'Follows OPS-12' },
    ]);
    expect((await idsOf(studio, { text }))[0]).toBe(id);
  });

  it('suggests a spelling, but never from a document that the role may not see', async () => {
    const studio = await studioWith([{ id: 'a', title: 'Replication is delayed' }]);
    expect((await studio.call('search.assist', { text: 'replicaiton delayed' })).spelling).toBe('replication delayed');
    expect((await studio.call('search.assist', { text: 'replicaiton', role: 'key-user' })).spelling).toBeUndefined();
  });
});

describe('attributes', () => {
  it('join identifiers, sources’ codes and derived values, and follow an edit at once', async () => {
    const documents = [
      ...withValues('Arbeitsplatz', ['SO', 'crm/WC1', 'srm:WC1', 'WC1', '7']),
      { id: 'old', source: 'Old', title: 'x', attributes: { WorkCenter: ['7', 'SO'] } },
    ];
    const studio = await studioWith(documents);
    expect(await having(studio, 'WorkCenter', 'Sales Orders')).toEqual([]);
    await studio.call('definitions.put', { text: CATALOGUE });
    expect(await having(studio, 'WorkCenter', 'Sales Orders')).toEqual(['SO', 'crm/WC1', 'old']);
    expect(await having(studio, 'Area', 'Sales')).toEqual(['SO', 'crm/WC1', 'old']);
    expect(await studio.call('attributes.values', { name: 'WorkCenter', limit: 1 })).toMatchObject({
      total: 4,
      values: [{ value: 'Sales Orders', count: 3 }],
    });
    expect((await studio.call('search.run', { category: 'Question' })).facets.map(({ name }) => name)).toEqual([
      'Area',
    ]);
  });

  it('put each source’s priorities on the common scale', async () => {
    expect(
      await having(
        await studioWith(withValues('Priority', ['Blocker', '1 - Critical', 'urgent', 'Minor'])),
        'Priority',
        'Very high',
      ),
    ).toEqual(['1 - Critical', 'Blocker', 'urgent']);
  });

  it('compare versions as versions, and dates by range', async () => {
    const studio = await studioWith(
      withValues('Version', ['2.9', '2.10.0', '2.10.0-rc1', '3.0']).map((document, month) => ({
        ...document,
        created: `2024-0${month + 1}-15`,
      })),
    );
    expect(await having(studio, 'Version', '>=2.10')).toEqual(['2.10.0', '3.0']);
    expect(await having(studio, 'Version', '2.9.1..2.10')).toEqual(['2.10.0', '2.10.0-rc1']);
    expect(
      (await studio.call('attributes.values', { name: 'Version', filter: '2.', offset: 1 })).values.map(
        ({ value }) => value,
      ),
    ).toEqual(['2.10.0-rc1', '2.9']);
    expect(await having(studio, 'Created', '2024-02..2024-03-15')).toEqual(['2.10.0', '2.10.0-rc1']);
    await expect(having(studio, 'Created', 'May')).rejects.toThrow('not a date');
  });
});
