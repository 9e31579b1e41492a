import { expect, test } from 'vitest';
import { MAIL } from '../../testing/attachments.ts';
import { analyze } from '../../testing/fixtures.ts';

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test.each([
  ['a byte-order mark', `\uFEFF${MAIL}`],
  ['UTF-16', utf16(MAIL)],
  ['big-endian UTF-16', utf16(MAIL).swap16()],
  ['carriage returns alone', MAIL.replaceAll('\n', '')],
])('a mail that was saved with %s reads like the one that was sent', async (_, saved) => {
  expect(await analyze({ 'a.eml': saved })).toMatchObject({
    subject: 'Rückfrage zur Rechnung',
    findings: [{ message: 'Ledger is closed' }],
  });
});

test('text in UTF-16 is not garbled by the character set that the mail still names', async () => {
  const mail = 'From: a@example.com\nSubject: A\nContent-Type: text/plain; charset=iso-8859-1\n\nGröße\n';
  expect(await analyze({ 'a.eml': utf16(mail) })).toMatchObject({ description: 'Größe' });
});
