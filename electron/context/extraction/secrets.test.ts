import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findPersonalData } from './secrets/personal-data.ts';
import { isSecretName, redactSecrets } from './secrets.ts';

const SHAPES = readFileSync(new URL('secrets/everyday-shapes.txt', import.meta.url), 'utf8')
  .trimEnd()
  .split(/\r?\n---\r?\n/)
  .slice(1);

it.each([
  ['Server=a;Pwd=correct horse battery;User=b', 'Server=a;Pwd=[redacted];User=b'],
  ['Uid=sa;Pwd={a;b}}c};Database=x', 'Uid=sa;Pwd=[redacted];Database=x'],
  ['"client_secret": "two words"', '"client_secret": "[redacted]"'],
  ['{"pin":4711,"tries":2}', '{"pin":"[redacted]","tries":2}'],
  ['{\\"password\\":\\"inner\\"}', '{\\"password\\":\\"[redacted]\\"}'],
  ['{"text":"password=a1b2c3\\nnext line"}', '{"text":"password=[redacted]\\nnext line"}'],
  ['ALTER USER kim PASSWORD heron VALID', 'ALTER USER kim PASSWORD [redacted] VALID'],
  ['enable secret heron', 'enable secret [redacted]'],
  ['mysqladmin password heron -u root', 'mysqladmin password [redacted] -u root'],
  ['<CipherValue>abcd</CipherValue>', '<CipherValue>[redacted]</CipherValue>'],
  ['Set-Cookie: a=1; b=2', 'Set-Cookie: [redacted]'],
  ['run --token abc --quiet', 'run --token [redacted] --quiet'],
  ['Login with password=a1b2c3 timed out', 'Login with password=[redacted] timed out'],
  ['Set password=hunter2 and restart.', 'Set password=[redacted] and restart.'],
  ['<ns:Password>abc</ns:Password>', '<ns:Password>[redacted]</ns:Password>'],
  ['password: |\n  one\n  two\nuser: kim', 'password: |\n  [redacted]\n  [redacted]\nuser: kim'],
  ['user,password,role\nkim,"a,b",admin', 'user,password,role\nkim,"[redacted]",admin'],
  ['data:\n  dsn: abc\nkind: Secret\ntype: Opaque', 'data:\n  dsn: [redacted]\nkind: Secret\ntype: Opaque'],
  ['next=%2F%3Fpassword%3Da%2520b%26x%3D1', 'next=%2F%3Fpassword%3D[redacted]%26x%3D1'],
])('redacts %j', (text, redacted) => expect(redactSecrets(text)).toBe(redacted));

it.each(SHAPES)('leaves nothing of the secret in %j, and has no more to do a second time', (shape) => {
  const redacted = redactSecrets(shape.replaceAll('§', 'Zq7xKv93mT'));
  expect(redacted).not.toMatch(/Zq7|93mT/);
  expect(redactSecrets(redacted)).toBe(redacted);
});

it.each([
  ['in PEM', `-----BEGIN ${'PRIVATE'} KEY-----\nabcd\n-----END PRIVATE KEY-----`],
  ['encoded once more', Buffer.from(`-----BEGIN RSA ${'PRIVATE'} KEY-----\nabcd`).toString('base64')],
])('knows a private key %s', (_form, key) => expect(redactSecrets(`got ${key} back`)).toBe('got [redacted] back'));

const body = (length: number) => 'a1B2c3D4e5'.repeat(20).slice(0, length);

// Put together here, so that no scanner takes them for real.
it.each([
  ['a JSON web token', `eyJ${body(12)}.${body(12)}.c`],
  ["a hub's token", `sst_${body(43)}`],
  ["GitLab's", `glpat-${body(20)}`],
  ["npm's, by secretlint", `npm_${body(36)}`],
  ["Shopify's, by secretlint", `shpat_${body(32)}`],
  ["Linear's, by secretlint", `lin_api_${body(40)}`],
  ["AWS's", `ASIA${body(16).toUpperCase()}`],
])('knows %s by its shape', (_issuer, token) => expect(redactSecrets(`got ${token} back`)).toBe('got [redacted] back'));

it.each([
  'Invalid token: expired',
  'Unexpected token: }',
  "SyntaxError: Unexpected token: 'export'",
  'secret "db-creds" not found',
  "couldn't find key password in Secret shop/db-creds",
  'password authentication failed for user "kim"',
  'Invalid password: must have 8 characters',
  "Access denied for user 'kim'@'db' (using password: NO)",
  'The password has expired',
  'Tests passed: 12',
  'PASS: test_login2',
  'PWD=/home/build',
  'check pass; user unknown',
  'cat: /etc/passwd: Permission denied',
  'PublicKeyToken=31bf3856ad364e35',
  'The bearer of bad news',
  'java.net.URL at https://a.example/x@y',
  'mkdir -p build && docker run -p 8080:80 mysql',
  'proxy_pass http://app1:8080;',
  'password: $DB_PASSWORD',
  'DB_PASSWORD_FILE=/run/secrets/db',
  'secret:\n  secretName: db-creds\n  defaultMode: 420',
  'secrets:\n  - db_password',
  "DB_PASSWORD:  <set to the key 'password' in secret 'db-creds'>  Optional: false",
  'GET /orders?code=NOT_FOUND failed with exit code=137',
])('leaves %j', (text) => expect(redactSecrets(text)).toBe(text));

it('judges a name by its end', () => {
  const names = ['DB_PASS', 'Client Secret', 'keystore.storepass', 'passwordFile', 'token_type', 'bypass', 'Key'];
  expect(names.filter(isSecretName)).toEqual(['DB_PASS', 'Client Secret', 'keystore.storepass']);
});

const listPersonalData = (text: string) =>
  findPersonalData(text).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`);

it.each([
  ['paid with 4111 1111 1111 1111.', 'card 4111 1111 1111 1111'],
  ['to DE89 3704 0044 0532 0130 00 EUR', 'iban DE89 3704 0044 0532 0130 00'],
  ['to GB82WEST12345698765432', 'iban GB82WEST12345698765432'],
  ['ring +49 (0)30 23125-000 today', 'phone +49 (0)30 23125-000'],
  ['Tel.: 030/23125000', 'phone 030/23125000'],
  [String.raw`C:\Users\Kim Lee\AppData`, 'user Kim Lee'],
  ['in /home/klee/app', 'user klee'],
  [String.raw`open \\files01\share`, 'host files01'],
  ['write to kim.lee@customer.example.', 'mail kim.lee@customer.example'],
  ['at c:/users/klee/app', 'user klee'],
  ['GET https://portal7/orders', 'host portal7'],
  ['cannot resolve db7.corp.example', 'host db7.corp.example'],
  ['on node ip-10-0-3-7', 'host ip-10-0-3-7'],
  ['link 00-1A-2B-3C-4D-5E up', 'mac 00-1A-2B-3C-4D-5E'],
  ['from [2001:DB8::7]:443', 'address 2001:DB8::7'],
  ['from /2001:db8:0:0:0:0:0:7:8080', 'address 2001:db8:0:0:0:0:0:7'],
  ['peer:fe80::1%eth0', 'address fe80::1'],
  ['route 2001:db8:1::/48', 'address 2001:db8:1::'],
  ['from ::ffff:192.0.2.7', 'address 192.0.2.7'],
])('finds the personal data in %s', (text, found) => expect(listPersonalData(text)).toEqual([found]));

it.each([
  'at 10:00:00 +0100',
  'std::dec and Face::add',
  'id 1772445600000 4111111111111112',
  'mask 255.255.0.0 on ::1',
])('finds no personal data in %s', (text) => expect(listPersonalData(text)).toEqual([]));
