import { expect, it } from 'vitest';
import { redactSecrets } from './secrets.ts';

it.each([
  ['Server=a;Pwd=x y;User=b', 'Server=a;Pwd=[redacted];User=b'],
  ['"client_secret": "two words"', '"client_secret": "[redacted]"'],
  ['{\\"password\\":\\"inner\\"}', '{\\"password\\":\\"[redacted]\\"}'],
  ['Set-Cookie: a=1; b=2', 'Set-Cookie: [redacted]'],
  ['run --token abc --quiet', 'run --token [redacted] --quiet'],
  ['<ns:Password>abc</ns:Password>', '<ns:Password>[redacted]</ns:Password>'],
  [`got eyJ${'a'.repeat(12)}.${'b'.repeat(12)}.c`, 'got [redacted]'],
])('redacts %s', (text, redacted) => expect(redactSecrets(text)).toBe(redacted));

it.each([
  'Invalid token: expired',
  'check pass; user unknown',
  'PublicKeyToken=31bf3856ad364e35',
  'The bearer of bad news',
  'java.net.URL at https://a.example/x@y',
])('leaves %s', (text) => expect(redactSecrets(text)).toBe(text));
