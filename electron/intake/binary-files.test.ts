import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { sumBy } from '#shared/collections.ts';
import { wordEvent } from '../context/providers/windows-event-wording.ts';
import { readBinaryFile } from '../testing/binary-files.ts';
import { analyze, hasOutsideData, OUTSIDE_DATA, temporaryStudio, writeFiles } from '../testing/fixtures.ts';
import { decodeFileNames, guessDoubleBytePage } from './code-pages.ts';
import { mendCodes } from './ocr/recognize.ts';

const LOG = Buffer.from('2026-03-02 10:00:00 ERROR Ledger is closed\n');
const analyzeBinary = (name: string) => analyze({ [name]: readBinaryFile(name) });
const cutOff = (name: string, bytes: number) => readBinaryFile(name).subarray(0, bytes);

describe('a binary file', () => {
  it.each([
    ['app.7z', 1],
    ['app.rar', 1],
    ['app.log.bz2', 1],
    ['app.log.zst', 1],
    ['deflate64.zip', 6],
    ['sha256.log.xz', 6],
    ['sparse-gnu.tgz', 12],
    ['sparse-pax-0.0.tgz', 12],
    ['sparse-pax-1.0.tgz', 12],
    ['application.evtx', 1],
    ['mail.msg', 1],
    ['steps.docx', 1],
    ['steps.xlsx', 1],
    ['steps.pdf', 1],
  ])('%s gives its failure', async (name, count) => {
    const { attachments, findings } = await analyzeBinary(name);
    expect(attachments.filter(({ status }) => status !== 'parsed')).toEqual([]);
    expect(findings[0]?.message).toContain('Spool folder is not writable');
    expect(sumBy(findings, (finding) => finding.count)).toBe(count);
  });

  it.each([
    ['locked.7z', readBinaryFile('locked.7z'), /password/],
    ['locked-names.7z', readBinaryFile('locked-names.7z'), /password/],
    ['locked.pdf', readBinaryFile('locked.pdf'), /password/],
    ['zeros.zst', readBinaryFile('zeros.zst'), /unpacks to more than 128 MB/],
    ['cut.7z', cutOff('app.7z', 100), /end is missing.*new copy/],
    ['cut.docx', cutOff('steps.docx', 400), /end is missing.*new copy/],
    ['cut.msg', cutOff('mail.msg', 1_024), /end is missing.*new copy/],
    ['cut.evtx', cutOff('application.evtx', 4_700), /cut off in 1 block/],
    ['cut.png', cutOff('dialog.png', 500), /damaged/],
  ])('%s says why it is not read, and costs no other file', async (name, bytes, reason) => {
    const { attachments, findings } = await analyze({ [name]: bytes, 'ok.log': LOG });
    expect(attachments).toContainEqual(
      expect.objectContaining({ status: 'failed', message: expect.stringMatching(reason) }),
    );
    expect(findings).toMatchObject([{ message: 'Ledger is closed' }]);
  });

  it('in a zip is not sound if its checksum is wrong', async () => {
    const zip = Buffer.from(zipSync({ 'a.log': LOG }, { level: 0 }));
    zip.write('X', zip.indexOf('Ledger'));
    expect((await analyze({ zip })).attachments[1]).toMatchObject({
      status: 'partial',
      message: expect.stringContaining('checksum is wrong'),
    });
  });

  it('of events has its common failures put into words', () => {
    expect(wordEvent('Service Control Manager', '7000', ['Heron', '%%5'])).toBe(
      'The service Heron failed to start: error 5',
    );
    expect(wordEvent('Service Control Manager', '7000', ['Heron'])).toBeUndefined();
  });

  it('of events is read beyond the count in its header', async () => {
    const log = readBinaryFile('application.evtx');
    const { attachments } = await analyze({ 'open.evtx': Buffer.concat([log, log.subarray(4_096)]) });
    expect(attachments).toMatchObject([{ provider: 'evtx', records: 2 }]);
  });
});

describe('a screenshot', () => {
  const docx = zipSync({
    ...unzipSync(readBinaryFile('steps.docx')),
    'word/media/a.png': readBinaryFile('dialog.png'),
  });

  it.each([
    ['dialog.png', readBinaryFile('dialog.png')],
    ['steps.docx/a.png', docx],
    ['scan.pdf/page-1-picture-1.png', readBinaryFile('scan.pdf')],
  ])('%s gives a finding and a code, marked as read from a picture', async (name, bytes) => {
    const { findings, attributes } = await analyze({ [name.replace(/\/.*/, '')]: bytes });
    expect(findings.find(({ attachment }) => attachment === name)?.why).toContain('Read from a picture');
    expect(attributes).toContainEqual(expect.objectContaining({ value: '0x80070005', isFromPicture: true }));
  });

  it('has its codes mended, and its words left alone', () => {
    expect(mendCodes('Ox8OO7OOO5 ORA-O1653 java.io.lOException Oxford')).toBe(
      '0x80070005 ORA-01653 java.io.IOException Oxford',
    );
  });
});

describe('a legacy code page', () => {
  it.each([
    ['cp866', 'Журнал/ошибки.log'],
    ['shift_jis', 'ログ/障害.log'],
    ['gbk', '日志/错误.log'],
    ['cp437', 'Prüfung/Größe.log'],
  ])('%s is told from a file name', (page, name) => {
    expect(decodeFileNames([iconv.encode(name, page)])).toEqual([name]);
  });

  it.each([
    ['GB18030', '连接数据库失败'],
    ['GB18030', '拒绝访问'],
    ['Big5', '無法連線資料庫'],
    ['EUC-KR', '데이터베이스 연결 실패'],
  ])('%s is told from a few words', (page, text) => {
    expect(guessDoubleBytePage(iconv.encode(text, page))).toBe(page);
  });
});

it('shows one progress for a whole archive, which never goes back', async () => {
  const zip = zipSync(Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`${index}.log`, LOG])));
  const fractions: number[] = [];
  const onProgress = ({ fraction = 0 }) => fractions.push(fraction);
  await temporaryStudio().call('context.analyze', { paths: writeFiles({ zip }) }, { onProgress });
  expect(fractions.length).toBeGreaterThan(20);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
});

it.skipIf(!hasOutsideData)(
  'reads a real event log and a real mail whole (needs SUPPORT_STUDIO_TEST_DATA)',
  async () => {
    const read = (name: string) => readFileSync(join(OUTSIDE_DATA, 'files', name));
    const model = await analyze({ a: read('evtx/system.evtx'), b: read('mail/attachments.msg') });
    expect(model).toMatchObject({ subject: expect.stringMatching(/^Delivery delayed/) });
    expect(model.attachments[0]).toMatchObject({ status: 'parsed', records: 1_881 });
    expect(model.attachments.filter(({ name }) => name.startsWith('b/'))).toHaveLength(2);
  },
);
