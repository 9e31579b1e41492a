import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '#shared/limits.ts';
import { PROJECT, temporaryStudio } from '../electron/testing/fixtures.ts';

const inDocs = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CONTRIBUTING.md', ...inDocs.map((name) => `docs/${name}`)];

const found = (page: string, pattern: RegExp): string[] =>
  [...readFileSync(join(PROJECT, page), 'utf8').matchAll(pattern)].map(([, text = '']) => text);

const anchorsOf = (page: string): string[] =>
  found(page, /^#+ (.*)/gm).map((heading) => heading.toLowerCase().replaceAll(' ', '-'));

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const dead = found(page, /\]\((?!https:)(.*?)\)/g).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(PROJECT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(dead).toEqual([]);
});

test('the README leads to every page', () => {
  expect(found('README.md', /\]\(docs\/(.*?)[)#]/g)).toEqual(expect.arrayContaining(inDocs));
});

test('the table of limits has them all', () => {
  const named = found('docs/limits.md', /^\| (`[^|]*)/gm).flatMap((cell) => cell.match(/\w+/g));
  expect(named.sort()).toEqual(Object.keys(LIMITS).sort());
});

test('every example of a definition can be stored', async () => {
  const studio = temporaryStudio();
  const examples = PAGES.flatMap((page) => found(page, /^```yaml\n([^`]*)```/gm));
  for (const text of examples) await studio.call('definitions.put', { text });
  expect(examples).not.toEqual([]);
  expect(await studio.call('definitions.list', {})).toHaveLength(examples.length);
});
