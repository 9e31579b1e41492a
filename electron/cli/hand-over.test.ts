import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { jsonLines, temporaryFolder } from '../testing/fixtures.ts';

test('a pack goes out, and ratings and an incident come back', () => {
  const folder = temporaryFolder({
    'Articles.jsonl': jsonLines([
      { id: 'K-1', title: 'Spooler', status: 'released' },
      { id: 'T-1', title: 'Spooler bug' },
    ]),
    'print.log': '2024-05-01 09:30:00 ERROR The spooler is full\n',
  });
  const at = (name: string) => join(folder, name);
  const vendor = commandLine();
  const customer = commandLine();
  vendor.run('import', at('Articles.jsonl'));
  expect(vendor.json('pack', '--out', at('a.sspack'))).toEqual({ documents: 1, votes: 0 });
  expect(customer.run('receive', at('a.sspack')).stdout).toBe('Knowledge pack: 1 document and 0 votes.\n');

  customer.run('rate', 'Articles', 'K-1', 'helpful');
  customer.run('send-ratings', '--out', at('a.ssratings'));
  customer.run('analyze', at('print.log'), '--save');
  customer.run('send', 'INC-1001', '--internal', '--out', at('a.ssincident'));
  expect(vendor.json('receive', at('a.ssratings'), at('a.ssincident'))).toEqual([
    { kind: 'ratings', votes: 1, unknown: 0 },
    { kind: 'incident', incidentId: 'INC-1001', isNew: true },
  ]);
  expect(vendor.run('receive', at('print.log'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('print.log: '),
  });
});
