import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../testing/fixtures.ts';
import { indexLines } from './line-index.ts';
import { openTextFile } from './text-file.ts';

function open(bytes: Buffer, encoding?: string) {
  const [path = ''] = writeFiles({ file: bytes });
  return openTextFile({ name: 'file', path, bytes: bytes.length }, { encoding });
}

const GERMAN = 'Die Prüfung der Aufträge ist für größere Mengen fehlgeschlagen – 5 €.\n';

describe('openTextFile', () => {
  it.each([
    ['utf-8', false, GERMAN],
    ['utf-8', true, GERMAN],
    ['utf-16le', true, GERMAN],
    ['utf-16be', true, GERMAN],
    ['utf-16le', false, GERMAN],
    ['utf-32le', true, GERMAN],
    ['windows-1252', false, GERMAN],
    ['windows-1251', false, 'ERROR Не удалось подключиться к базе данных, повторите попытку позже\n'],
    ['gb18030', false, 'ERROR 无法连接到数据库，请稍后再试。用户的订单没有保存，系统发生了一个错误。\n'],
    ['shift_jis', false, 'ERROR データベースに接続できませんでした。しばらくしてからもう一度お試しください。\n'],
  ])('reads %s (mark: %s)', async (encoding, addBOM, text) => {
    expect(await (await open(iconv.encode(text, encoding, { addBOM })))?.text()).toBe(text);
  });

  it('finds a legacy accent far beyond the head, and says what it assumed', async () => {
    const file = await open(iconv.encode(`${'plain line\n'.repeat(200_000)}café\n`, 'windows-1252'));
    expect((await file?.text())?.slice(-5)).toBe('café\n');
    expect(file?.encoding.assumption).toContain('windows-1252');
  });

  it('takes a chosen encoding, and tells binary from text', async () => {
    expect(await (await open(iconv.encode('Grüße', 'cp850'), 'cp850'))?.text()).toBe('Grüße');
    expect(await open(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'))).toBeNull();
  });
});

describe('indexLines', () => {
  it('numbers lines as reading the whole text does, for any line ends and encoding', async () => {
    const piece = fc.constantFrom('a', 'ü', '上', 'ഊ', '\n', '\r\n', '\r', '\r\r\n');
    const property = fc.asyncProperty(
      fc.array(piece, { minLength: 1, maxLength: 30 }),
      fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
      fc.nat(),
      async (pieces, encoding, place) => {
        const file = await open(iconv.encode(`x${pieces.join('')}`.repeat(300), encoding, { addBOM: true }));
        const lines = ((await file?.text()) ?? '').replace(/\n$/, '').split('\n');
        const index = await indexLines(file?.path ?? '', encoding);
        const from = place % lines.length;
        expect(index.totalLines).toBe(lines.length);
        expect(await index.lines(from + 1, 7)).toEqual(lines.slice(from, from + 7));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('a text of many chunks', () => {
  it('is read whole, whichever character or line end a chunk ends in', async () => {
    const piece = fc.constantFrom('a', 'ü', '上', '🧾', '\n', '\r\n', '\r', '\r\r\n');
    const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-32be');
    const property = fc.asyncProperty(fc.array(piece, { minLength: 6 }), encoding, async (pieces, name) => {
      const unit = `x${pieces.join('')}`;
      const times = Math.ceil(400_000 / unit.length);
      const file = await open(iconv.encode(unit.repeat(times), name, { addBOM: true }));
      const isSame = (await file?.text()) === unit.replace(/\r{1,2}\n|\r/g, '\n').repeat(times);
      expect(file?.encoding).toEqual({ name });
      expect(isSame).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 8, endOnFailure: true });
  });
});
