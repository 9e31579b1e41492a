import { expect, it } from 'vitest';
import { analyze } from '../../testing/fixtures.ts';

it.each([
  [
    'a sanitizer',
    '==7==ERROR: AddressSanitizer: heap-use-after-free on address 0x60\nREAD of size 4\n    #0 0x4f in flush spool.c:4\n    #1 0x5f in main spool.c:9',
  ],
  [
    'gdb',
    'Program received signal SIGSEGV, Segmentation fault.\n4\t*page = 0;\n#0  0x4f in flush (page=0x0) at spool.c:4\n#1  main () at spool.c:9',
  ],
  ['Ruby', "spool.rb:4:in `flush': no page (NoMethodError)\n\nnil.page\n   ^^^^^\n\tfrom spool.rb:9:in `<main>'"],
  [
    'PHP',
    'PHP Fatal error:  Uncaught TypeError: No page in /srv/spool.php:4\nStack trace:\n#0 /srv/spool.php(9): flush()\n#1 {main}',
  ],
])('keeps the frames that %s printed in plain text', async (_, text) => {
  const { findings } = await analyze({ 'output.txt': `${text}\n` });
  expect(findings).toMatchObject([{ severity: 'error', frames: [{ line: 4 }, { line: 9 }] }]);
});
