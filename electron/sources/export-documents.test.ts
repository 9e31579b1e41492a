import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { studioWith } from '../testing/fixtures.ts';
import { savedBy } from '../testing/hand-over.ts';

test('in a CSV export, a formula stays text, and other text stays as it is', async () => {
  const formulas = ['=1+1', '+A1', '-2', '@SUM(A1)', '\t=1', ' =cmd|" /c calc"!A0'];
  const plain = ['a = "b", c\nd', 'Größe'];
  const studio = await studioWith(
    [...formulas, ...plain].map((title, id) => ({ id, title, attributes: { '=Name': 'x' } })),
  );
  const path = await savedBy((target) => studio.call('documents.export', { target, format: 'csv' }));
  const rows: Record<string, string>[] = parse(readFileSync(path), { bom: true, columns: true });
  expect(rows.map(({ Title }) => Title)).toEqual([...formulas.map((formula) => `'${formula}`), ...plain]);
  expect(rows[0]?.Attributes).not.toMatch(/^=/);
});
