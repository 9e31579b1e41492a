import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSectionText, splitIntoBlocks } from './sections.ts';

test('sections are found under their usual headings, but not inside code', () => {
  const blocks = splitIntoBlocks(
    'It fails.\n\n**Analysis:** A full disk.\n## Solution\nRun:\n```sh\n# fix\nrm big\n```\n### Afterwards\nRestart.\n',
  );
  expect([undefined, 'Cause' as const, 'Fix' as const].map((section) => readSectionText(blocks, section))).toEqual([
    'It fails.',
    'A full disk.',
    'Run:\n```sh\n# fix\nrm big\n```\n### Afterwards\nRestart.',
  ]);
});

test('no text is lost between the blocks', () => {
  const line = fc.constantFrom('## Fix', '# Cause:', '**Symptom:** x', '```', 'text', '', '## Other');
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const markdown = lines.join('\n');
      expect(
        splitIntoBlocks(markdown)
          .map(({ heading, text }) => heading + text)
          .join(''),
      ).toBe(markdown);
    }),
    { seed: 1 },
  );
});
