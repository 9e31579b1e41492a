import { decodeHTML } from 'entities';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escapeMarkdown } from './markdown.ts';
import { replyPage } from './reply-page.ts';

const bodyOf = (text: string) => replyPage('', text).split('</title>\n')[1]?.trim() ?? '';

test('markup in a reply stays text, and only web links are made', () => {
  expect(
    bodyOf(
      '<script>alert(1)</script> [a](javascript:alert(1)) [b](https://example.org/?x="y") ![c](https://example.org/c.png)',
    ),
  ).toBe(
    '<p>&lt;script&gt;alert(1)&lt;/script&gt; a <a href="https://example.org/?x=&#34;y&#34;">b</a> <a href="https://example.org/c.png">c</a></p>',
  );
  expect(replyPage('</title><b>', '')).toContain('<title>&#60;/title&#62;&#60;b&#62;</title>');
});

test('plain text reads the same after it has been escaped and rendered', () => {
  const piece = fc.constantFrom('a', 'max_size', ' ', '*', '_', '`', '<b>', '[x](y)', '#', '&amp;', '\\', '~~', '>');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const text = pieces.join('').trim();
      expect(decodeHTML(bodyOf(escapeMarkdown(text)).replace(/^<p>|<\/p>$/g, ''))).toBe(text);
    }),
    { seed: 1, numRuns: 500 },
  );
});
