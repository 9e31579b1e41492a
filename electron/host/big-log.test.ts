import { describe, expect, it, onTestFinished } from 'vitest';
import { BUILT, temporaryFolder, temporaryStudio, writeFiles } from '../testing/fixtures.ts';
import { hostStudio } from './hosted-studio.ts';

const RECORDS = 60_000;
const TRACE = ['java.io.IOException: Größe 🧾', '\tat com.acme.Disk.write(Disk.java:7)'];

function writeRecord(number: number): string[] {
  const time = new Date(Date.UTC(2024, 4, 1) + number * 700).toISOString();
  const level = ['INFO', 'WARN', 'ERROR'][number % 3];
  const header = `${time} ${level} [main] com.acme.Part${number % 4}: Order ${number} ${'満杯'.repeat(number % 30)}`;
  if (number === RECORDS - 9) return [header, 'Out of memory: Killed process 812 (java) total-vm:8000kB'];
  return number % 50 ? [header] : [header, ...TRACE];
}

const LOG = Array.from({ length: RECORDS }, (_, number) => writeRecord(number).join('\r\n')).join('\r\n');

function hostBuiltStudio() {
  const studio = hostStudio(BUILT, temporaryFolder());
  onTestFinished(() => studio.close());
  return studio;
}

// The build sums up a log of this size in a second thread, which code that runs from its source lacks.
describe('a big log in the built worker', () => {
  it('gives the model that one thread gives, and reports progress', async () => {
    const input = { paths: writeFiles({ 'app.log': LOG }), reported: '2024-05-02T00:00:00Z' };
    const progress = new Set<number>();
    const model = await hostBuiltStudio().call('context.analyze', input, {
      onProgress: ({ fraction }) => progress.add(fraction),
    });
    expect(Buffer.byteLength(LOG)).toBeGreaterThan(8_000_000);
    expect(model).toEqual(await temporaryStudio().call('context.analyze', input));
    expect(model.attachments).toMatchObject([{ status: 'parsed', records: RECORDS + 1 }]);
    expect(progress.size).toBeGreaterThan(1);
  });

  it('can be cancelled halfway', async () => {
    const controller = new AbortController();
    const analysis = hostBuiltStudio().call(
      'context.analyze',
      { paths: writeFiles({ 'app.log': `${LOG}\r\n`.repeat(5) }) },
      { signal: controller.signal, onProgress: ({ fraction }) => fraction > 0 && controller.abort() },
    );
    await expect(analysis).rejects.toMatchObject({ code: 'cancelled' });
  });
});
