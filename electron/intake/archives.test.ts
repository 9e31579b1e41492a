import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import tar from 'tar-stream';
import { describe, expect, it } from 'vitest';
import { analyze, type Files } from '../testing/fixtures.ts';

const LOG = Buffer.from('ERROR 磁盘已满\n');
const XZ_OF_LOG = Buffer.from(
  'fd377a585a000004e6d6b4460200210116000000742fe5a30100124552524f5220e7a381e79b98e5b7b2e6bba10a000086f37eeb3459d81500012b139c0948d21fb6f37d010000000004595a',
  'hex',
);

function tarOf(
  entries: [header: Parameters<ReturnType<typeof tar.pack>['entry']>[0], content?: Buffer][],
): Promise<Buffer> {
  const pack = tar.pack();
  for (const [header, content = ''] of entries) pack.entry(header, content);
  pack.finalize();
  return buffer(pack);
}

async function reports(files: Files): Promise<string[]> {
  return (await analyze(files)).attachments.map(({ name, status, message }) =>
    [name, status, message].filter(Boolean).join(' '),
  );
}

describe('bundles', () => {
  it('are read through every level and format', async () => {
    const inner = gzipSync(
      await tarOf([
        [{ name: './日志/app.log' }, LOG],
        [{ name: '日志/app.log.1.gz' }, gzipSync(LOG)],
        [{ name: '日志/app.log.2.xz' }, XZ_OF_LOG],
      ]),
    );
    const { attachments, findings } = await analyze({
      bundle: zipSync({ 'node.tgz': inner, '__MACOSX/._node.tgz': LOG }),
    });
    expect(attachments.filter(({ provider }) => provider === 'log').map(({ name }) => name)).toEqual([
      'bundle/node.tgz/日志/app.log',
      'bundle/node.tgz/日志/app.log.1.gz/app.log.1',
      'bundle/node.tgz/日志/app.log.2.xz/app.log.2',
    ]);
    expect(findings).toMatchObject([{ message: '磁盘已满', count: 3 }]);
  });

  it('may be empty', async () => {
    expect(await reports({ a: zipSync({}), b: await tarOf([]), c: gzipSync(await tarOf([])) })).toEqual(
      ['a', 'b', 'c'].map((name) => `${name} parsed The archive is empty.`),
    );
  });

  it('give what can be read of a file that was cut off', async () => {
    const lines = Buffer.from(Array.from({ length: 50_000 }, (_, n) => `ERROR lost ${n * 7919}\n`).join(''));
    const half = (bytes: Uint8Array) => bytes.subarray(0, bytes.length / 2);
    const { attachments } = await analyze({
      'a.gz': half(gzipSync(lines)),
      'b.tar': half(await tarOf([[{ name: 'b' }, lines]])),
      'c.zip': half(zipSync({ c: lines })),
    });
    for (const name of ['a.gz/a', 'b.tar/b', 'c.zip/c']) {
      const member = attachments.find((attachment) => attachment.name === name);
      expect(member).toMatchObject({ status: 'partial' });
      expect(member?.records).toBeGreaterThan(10_000);
    }
  });

  it('refuse links and paths that leave them, and read the rest', async () => {
    const bundle = await tarOf([
      [{ name: '../up.log' }, LOG],
      [{ name: 'link', type: 'symlink', linkname: 'ok.log' }],
      [{ name: 'ok.log' }, LOG],
    ]);
    expect(await reports({ t: bundle, z: zipSync({ 'a\\..\\..\\up.log': LOG }) })).toEqual([
      't parsed',
      't/../up.log failed The path leaves the archive.',
      't/link failed Links and devices inside an archive are not followed.',
      't/ok.log parsed',
      'z parsed',
      'z/a/../../up.log failed The path leaves the archive.',
    ]);
  });

  it('refuse a bomb and endless nesting, for that attachment alone', async () => {
    const bomb = gzipSync(Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(1 << 20)))));
    const nested = Array.from({ length: 8 }).reduce<Uint8Array>((inner) => zipSync({ z: inner }), LOG);
    const all = await reports({ bomb, nested, 'ok.log': LOG });
    expect(all).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^bomb.* failed The archive unpacks to more than 128 MB/),
        expect.stringContaining('nest deeper than 5'),
        'ok.log parsed',
      ]),
    );
  });
});
