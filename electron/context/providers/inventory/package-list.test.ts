import { expect, it } from 'vitest';
import { analyze } from '../../../testing/fixtures.ts';

it.each([
  ['heron/stable,now 4.2-1 amd64 [installed]', 'package-list'],
  ['26/03/02 10:00:00,100 WARN [loop-3] Spool is slow', 'log'],
])('gives "%s" to the provider %s', async (line, provider) => {
  expect((await analyze({ file: `${line}\n` })).attachments).toMatchObject([{ provider }]);
});
