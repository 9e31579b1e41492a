import { describe, expect, it } from 'vitest';
import { har, harEntry, otlp, POD } from '../../testing/attachments.ts';
import { analyze, documentsOf } from '../../testing/fixtures.ts';

const read = (content: string | Uint8Array) => analyze({ file: content });
const fenced = (text: string) => `\`\`\`text\n${text}\n\`\`\`\n`;
const fromWebPage = (text: string) => text.replaceAll(' ', '\u00A0');
const coloured = (text: string) => `\x1b[32m${text}\x1b[0m`;

const HAR = har(harEntry('https://shop.example/pay', 503));
const HAR_FINDING = 'GET https://shop.example/pay answered 503';
const POD_FINDING =
  'Container app of Deployment billing is in CrashLoopBackOff, out of memory: exited with code 137 (OOMKilled)';
const DUMP = 'Runtime Errors    COMPUTE_INT_ZERODIVIDE\n|Short text|\n|  Division by zero  |\n';
const DUMP_FINDING = 'COMPUTE_INT_ZERODIVIDE: Division by zero';
const PACKAGES = ['ii  adduser  3.134  all  users', 'ii  bash  5.2  amd64  shell', 'iF  nginx  1.22  amd64  server'];

describe('text that was copied from a terminal, a chat or a web page', () => {
  it.each([
    ['JSON in a code fence', fenced(HAR), HAR_FINDING],
    ['JSON below a comment', `// from the customer\n${HAR}`, HAR_FINDING],
    ['YAML in a code fence', fenced(POD), POD_FINDING],
    ['YAML indented with no-break spaces', POD.replace(/^ +/gm, fromWebPage), POD_FINDING],
    ['YAML with no-break spaces after its keys', POD.replaceAll(': ', ':\u00A0'), POD_FINDING],
    ['a dump with no-break spaces', fromWebPage(DUMP), DUMP_FINDING],
    ['a dump with colours and padding', DUMP.replace(/.*Division.*/, (line) => `${coloured(line)}\0`), DUMP_FINDING],
    ['a log with no-break spaces', fromWebPage('[Sun Dec 04 04:47:44 2005] [error] It is down'), 'It is down'],
    ['a log with a word processor’s dashes', '2015-07-29 19:04:29,079 – WARN [main] – It is down', 'It is down'],
    ['coloured packages', PACKAGES.map(coloured).join('\n'), 'Package nginx is half configured'],
    ['indented packages', PACKAGES.join('\n  '), 'Package nginx is half configured'],
  ])('reads %s', async (_, text, message) => {
    expect(await read(text)).toMatchObject({ attachments: [{ status: 'parsed' }], findings: [{ message }] });
  });

  it('keeps line numbers inside a code fence', async () => {
    expect((await read(fenced(POD))).findings).toMatchObject([{ line: 18 }]);
  });

  it('imports tickets in a code fence', async () => {
    const issues = JSON.stringify({ issues: [{ key: 'T-1', fields: { summary: 'Late' } }] });
    expect(await documentsOf({ file: fenced(issues) })).toMatchObject([{ id: 'T-1', title: 'Late' }]);
  });
});

it.each([null, 'n/a', 1e30])('gives no time to a span that starts at %j', async (startTime) => {
  const span = { spanID: 'a', operationName: 'pay', startTime, duration: 5, tags: [{ key: 'error', value: true }] };
  const { findings } = await analyze({
    jaeger: JSON.stringify({ data: [{ spans: [span] }] }),
    otlp: otlp().replace(/(?<="startTimeUnixNano":)"\d+"/g, JSON.stringify(startTime)),
  });
  expect(findings.map(({ firstSeen }) => firstSeen)).toEqual([undefined, undefined, undefined]);
});

it('says when a mail is not in the encoding that it names', async () => {
  const mail = 'From: desk@customer.example\nSubject: Size\nContent-Type: text/plain; charset=utf-8\n\nZu groß';
  expect((await read(Buffer.from(mail, 'latin1'))).attachments).toMatchObject([
    { status: 'partial', message: expect.stringContaining('not in the encoding') },
  ]);
});

it('a Kubernetes kind in another case gives the same findings', async () => {
  const pod = (kind: string) =>
    `apiVersion: v1\nkind: ${kind}\nmetadata: { name: web }\nstatus:\n  containerStatuses:\n    - { name: app, restartCount: 7, state: { waiting: { reason: CrashLoopBackOff } } }\n`;
  const { findings } = await analyze({ 'pod.yaml': pod('POD') });
  expect(findings[0]?.message).toContain('CrashLoopBackOff');
  expect(findings).toEqual((await analyze({ 'pod.yaml': pod('Pod') })).findings);
});
