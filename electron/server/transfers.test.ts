import { expect, test } from 'vitest';
import { PageAccess } from '../host/page-access.ts';
import { temporaryFolder, temporaryStudio } from '../testing/fixtures.ts';
import { Transfers } from './transfers.ts';

test('uploads past a visitor’s room are refused, announced or not, until some are removed', async () => {
  const transfers = new Transfers(new PageAccess(temporaryStudio()), temporaryFolder(), 100_000);
  const body = [new Uint8Array(60_000)];
  await transfers.upload('first', 'a.log', body);
  await expect(transfers.upload('second', 'b.log', [], 60_000)).rejects.toMatchObject({ code: 'limit' });
  await expect(transfers.upload('second', 'b.log', body)).rejects.toMatchObject({ code: 'limit' });
  await transfers.remove('first');
  expect(await transfers.upload('third', 'b.log', body)).toMatchObject({ name: 'b.log' });
});

test('the grant of an upload ends when the upload is removed', async () => {
  const transfers = new Transfers(new PageAccess(temporaryStudio()), temporaryFolder());
  const { token } = await transfers.upload('batch', 'a.log', []);
  expect(transfers.access.resolveGrant(token, 'read')).toMatch(/a\.log$/);
  await transfers.remove('batch');
  expect(() => transfers.access.resolveGrant(token, 'read')).toThrow('has not been chosen');
});
