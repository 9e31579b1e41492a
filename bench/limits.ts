// Goes past each limit in a process of its own, under caps on memory and time. Those of the hub's HTTP are in its tests.
import { spawnSync } from 'node:child_process';
import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { captureOutcome } from '#shared/bridge.ts';
import { LIMITS } from '#shared/limits.ts';
import { openStudio, type Studio } from '../electron/app/studio.ts';
import { withScratchFolder } from '../electron/intake/scratch.ts';
import { PNG } from '../electron/testing/attachments.ts';
import { readBinaryFile } from '../electron/testing/binary-files.ts';

const HEAP_MB = 512;
const SECONDS = 30;
const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count + 1 }, (_, index) => make(index));
const letters = (index: number) =>
  index.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + Number.parseInt(digit, 26)));

/** For each, what to do, and what the outcome has to say. */
function trialsOn({ call }: Studio, folder: string): Record<string, [() => Promise<unknown>, RegExp]> {
  /** With `bytes`, it is filled up to that size with a hole. */
  function file(content: string | Uint8Array, bytes?: number): string[] {
    const path = join(folder, 'input');
    writeFileSync(path, content);
    if (bytes) truncateSync(path, bytes + 1);
    return [path];
  }
  function files(count: number): string[] {
    mkdirSync(join(folder, 'many'));
    for (let index = 0; index <= count; index++) writeFileSync(join(folder, 'many', String(index)), '');
    return [join(folder, 'many')];
  }
  const analyze = async (paths: string[]) => (await call('context.analyze', { paths })).attachments;
  const long = (chars: number) => 'a '.repeat(chars / 2 + 1);
  const incident = async () => ({ incidentId: (await call('incidents.create', { requester: 'A' })).id });
  const nested = LIMITS.nestingDepth * 1_000;
  const reference = { source: 'A', id: 'a' };
  return {
    attachmentBytes: [() => analyze(file('ERROR a\n', LIMITS.attachmentBytes)), /the limit is 8 GB/],
    filesPerIncident: [() => analyze(files(LIMITS.filesPerIncident)), /more than 10,000 files/],
    filesPerImport: [
      () => call('documents.import', { paths: files(LIMITS.filesPerImport) }),
      /more than 200,000 files/,
    ],
    wholeFileBytes: [() => analyze(file(`<CIM>${' '.repeat(300_000)}`, LIMITS.wholeFileBytes)), /read up to 256 MB/],
    'nestingDepth, XML': [() => analyze(file('<CIM>'.repeat(nested))), /deeper than 200/],
    'nestingDepth, JSON': [() => analyze(file(`{"resourceSpans":${'['.repeat(nested)}`)), /deeper than 200/],
    'nestingDepth, YAML': [() => call('definitions.put', { text: 'a: '.repeat(nested) }), /deeper than 200/],
    'XML entities': [() => analyze(file('<!DOCTYPE CIM [<!ENTITY a "a">]><CIM>&a;</CIM>')), /defines XML entities/],
    archiveDepth: [
      () => analyze(file(times(50, () => 0).reduce<Uint8Array>((inner) => gzipSync(inner), Buffer.from('a')))),
      /nest deeper/,
    ],
    archiveRatio: [
      () => analyze(file(Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(10 << 20)))))),
      /unpacks to more than/,
    ],
    'archiveRatio, 7-Zip': [
      () => analyze(file(Buffer.concat(Array(10).fill(readBinaryFile('zeros.zst'))))),
      /unpacks to more than/,
    ],
    'archiveRatio, Word': [
      () =>
        analyze(
          file(
            zipSync({
              ...unzipSync(readBinaryFile('steps.docx')),
              'word/document.xml': Buffer.alloc(LIMITS.archiveFreeBytes + 1, ' '),
            }),
          ),
        ),
      /unpacks to more than/,
    ],
    'wholeFileBytes, PDF': [() => analyze(file('%PDF-1.4\n', LIMITS.wholeFileBytes)), /read up to 256 MB/],
    picturePixels: [
      () => {
        const png = readBinaryFile('dialog.png');
        png.writeUInt32BE(LIMITS.picturePixels, 16);
        return analyze(file(png));
      },
      /more than 50,000,000 pixels/,
    ],
    picturesRead: [
      () => analyze(file(zipSync(Object.fromEntries(times(LIMITS.picturesRead, (index) => [index, PNG]))))),
      /only 100 pictures/,
    ],
    logLineChars: [() => analyze(file(`2024-05-01 09:30:00 ERROR ${long(100 * LIMITS.logLineChars)}`)), /"parsed"/],
    logRecordLines: [
      () =>
        analyze(file(`2024-05-01 09:30:00 ERROR a\n${'\tat a.B.c(B.java:1)\n'.repeat(1_000 * LIMITS.logRecordLines)}`)),
      /"parsed"/,
    ],
    findingsPerAttachment: [
      async () =>
        (
          await call('context.analyze', {
            paths: file(times(100_000, (index) => `2024-05-01 09:30:00 ERROR ${letters(index)}x\n`).join('')),
          })
        ).findings,
      /Other errors/,
    ],
    nodesPerAttachment: [
      () =>
        analyze(
          file(
            `<BusinessObjects>${times(LIMITS.nodesPerAttachment, (id) => `<BusinessObject type="A" id="${id}"/>`).join('')}</BusinessObjects>`,
          ),
        ),
      /more than 200,000 objects/,
    ],
    pictureBytes: [
      async () => {
        const own = await incident();
        await call('attachments.add', {
          ...own,
          paths: file(Buffer.from('89504e470d0a1a0a', 'hex'), LIMITS.pictureBytes),
        });
        return call('attachments.picture', { ...own, attachmentId: 1 });
      },
      /32 MB/,
    ],
    definitionChars: [
      () => call('definitions.import', { paths: file('a', LIMITS.definitionChars) }),
      /larger than 16 MB/,
    ],
    documentChars: [
      () =>
        call('documents.import', {
          paths: file(`{"id": 1, "title": "a"}\n{"id": 2, "title": "${long(4 * LIMITS.documentChars)}"}`),
        }),
      /longer than/,
    ],
    indexedChars: [
      () =>
        call('documents.import', {
          paths: file(`{"id": 1, "title": "a"}\n{"id": 2, "body": "${long(LIMITS.documentChars / 2)}"}`),
        }),
      /"added":2/,
    ],
    queryChars: [() => call('search.run', { text: long(LIMITS.queryChars) }), /Too big/],
    criteriaPerSearch: [
      () =>
        call('search.run', {
          criteria: times(LIMITS.criteriaPerSearch, () => ({ name: 'A', value: 'a', mode: 'off' as const })),
        }),
      /Too big/,
    ],
    hitsPerSearch: [() => call('search.run', { limit: LIMITS.hitsPerSearch + 1 }), /Too big/],
    messageChars: [
      async () => call('incidents.addNote', { ...(await incident()), text: long(LIMITS.messageChars) }),
      /Too big/,
    ],
    itemsPerIncident: [
      async () =>
        call('incidents.setEvidence', {
          ...(await incident()),
          evidence: times(LIMITS.itemsPerIncident, () => ({ kind: 'node' as const, id: 'a', label: 'a' })),
        }),
      /Too big/,
    ],
    objectsPerTransaction: [
      async () =>
        call('exchange.send', {
          ...(await incident()),
          type: 'Query_Incident',
          attachmentIds: times(LIMITS.objectsPerTransaction, Number),
        }),
      /Too big/,
    ],
    wizardAnswers: [
      () => call('wizard.step', { customer: 'A', answers: times(LIMITS.wizardAnswers, () => ({ name: 'A' })) }),
      /Too big/,
    ],
    originsPerDocument: [
      () => call('authoring.start', { type: 'case', origins: times(LIMITS.originsPerDocument, () => reference) }),
      /Too big/,
    ],
    certificateFileBytes: [
      () => call('trust.add', { paths: file('a', LIMITS.certificateFileBytes) }),
      /larger than 32 MB/,
    ],
    tokensPerUser: [
      async () => {
        await call('users.add', { user: { name: 'a', role: 'engineer' } });
        for (const _ of times(LIMITS.tokensPerUser, Number)) await call('tokens.create', { user: 'a', label: 'A' });
      },
      /Revoke one first/,
    ],
    cimInstances: [
      async () => {
        await call('documents.import', {
          paths: file(times(LIMITS.cimInstances / 4, (id) => `{"id": ${id}, "title": "a"}\n`).join('')),
        });
        const where = '<LOCALNAMESPACEPATH><NAMESPACE NAME="root"/><NAMESPACE NAME="solutions"/></LOCALNAMESPACEPATH>';
        const asked = `<IMETHODCALL NAME="EnumerateInstances">${where}<IPARAMVALUE NAME="ClassName"><CLASSNAME NAME="PRS_ExchangeElement"/></IPARAMVALUE></IMETHODCALL>`;
        const xml = `<CIM CIMVERSION="2.0" DTDVERSION="2.0"><MESSAGE ID="1" PROTOCOLVERSION="1.0"><SIMPLEREQ>${asked}</SIMPLEREQ></MESSAGE></CIM>`;
        return call('cim.answer', { xml, name: 'EnumerateInstances', object: 'root/solutions', host: '' });
      },
      /more than 50,000 instances/,
    ],
  };
}

await withScratchFolder(async (folder) => {
  const studio = openStudio({ workspace: join(folder, 'workspace'), assets: '' });
  const trials = trialsOn(studio, folder);
  const [run, expected] = trials[process.argv[2] ?? ''] ?? [];
  if (run) {
    const start = performance.now();
    const outcome = JSON.stringify(await captureOutcome(run));
    const result = expected?.test(outcome) ? 'as documented' : outcome.slice(0, 100);
    console.log(
      JSON.stringify({
        result,
        seconds: Math.round((performance.now() - start) / 100) / 10,
        'peak MB': process.resourceUsage().maxRSS >> 10,
      }),
    );
  } else {
    const rows = Object.keys(trials).map((name) => {
      const args = [`--max-old-space-size=${HEAP_MB}`, ...process.execArgv, import.meta.filename, name];
      const { stdout, signal } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 1000 * SECONDS });
      return [name, stdout ? JSON.parse(stdout) : { result: `ended by ${signal}` }];
    });
    console.table(Object.fromEntries(rows));
    if (rows.some(([, { result }]) => result !== 'as documented')) process.exitCode = 1;
  }
  await studio.close();
});
