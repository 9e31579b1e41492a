import { describe, expect, it } from 'vitest';
import { sentences, temporaryStudio, writeFiles } from '../../../testing/fixtures.ts';

const mapping = (format: string) => `kind: mapping
name: Backup
format: ${format}
detect: Backup
rules:
  - select: job
    node: { kind: Job, key: "{name}", properties: { Size: "{size}" } }
    links: [{ type: runs, kind: Host, key: "{../host}", direction: from }]
    findings: [{ when: { status: FAILED }, message: "{error/text}" }]
  - select: tape
    node: { kind: Tape, key: "{id}" }
`;
const FILES = {
  xml: '<Backup host="db-1">\n<Job name="full" status="failed"><Error text="Tape is full"/></Job><Job name="logs" status="ok"/></Backup>',
  json: '{"Backup":{"host":"db-1","job":[\n{"name":"full","status":"failed","error":{"text":"Tape is full"}},{"name":"logs","status":"ok"}]}}',
};

const SCANNER = String.raw`kind: mapping
name: Scanner
format: log
carry: [date]
levels: { E: error, I: info }
lines:
  - { pattern: 'DAY (?<date>\S+)', role: context }
  - { pattern: '(?<time>[\d:]{8}) (?<level>\w)', role: heading }
  - { pattern: 'WHY (?<message>.*)', role: cause, set: { level: error } }
samples:
  - { text: "10:00:00 E\nJam", records: [{ level: error, message: Jam }] }
`;

describe('a mapping', () => {
  it.each(Object.entries(FILES))(
    'reads a vendor’s %s, and says which rule matched nothing',
    async (format, content) => {
      const studio = temporaryStudio();
      const paths = writeFiles({ report: content });
      expect(await studio.call('context.tryMapping', { text: mapping(format), paths })).toMatchObject({
        isDetected: true,
        rules: [{ rule: 'job', matches: 2, unfilled: ['size'] }, { matches: 1 }, { rule: 'tape', matches: 0 }],
      });
      await studio.call('definitions.put', { text: mapping(format) });
      const model = await studio.call('context.analyze', { paths });
      expect(model.attachments).toMatchObject([
        { provider: 'Backup', records: 2, message: '1 rule matched nothing: tape.' },
      ]);
      expect(sentences(model)).toEqual(['db-1 runs full', 'db-1 runs logs']);
      expect(model.findings).toMatchObject([{ message: 'Tape is full', nodeId: 'Job:full', line: 2 }]);
    },
  );

  it('reads a vendor’s log, with a pattern that cannot run away', async () => {
    const studio = temporaryStudio();
    await studio.call('definitions.put', {
      text: "kind: mapping\nname: Scan\nformat: log\npattern: '#(?<level>\\w) (?<component>(a+)+b) (?<message>.*)'\nlevels: { E: error }",
    });
    const { findings } = await studio.call('context.analyze', {
      paths: writeFiles({ scan: `#E ab Jam 1\n#E ab Jam 2\n#I ab Fine\n#E ${'a'.repeat(200)}\n` }),
    });
    expect(findings).toMatchObject([{ message: 'Jam <*>', count: 2, nodeId: 'Component:ab' }]);
  });

  it('reads a log whose records take several lines', async () => {
    const studio = temporaryStudio();
    await studio.call('definitions.put', { text: SCANNER });
    const paths = writeFiles({ scan: 'DAY 2026-03-02\n23:59:00 I\nFine\n00:01:00 E\nJam\nWHY Paper is wet\n' });
    const { findings } = await studio.call('context.analyze', { paths });
    expect(findings).toMatchObject([{ message: 'Jam — Paper is wet', firstSeen: '2026-03-03T00:01:00Z', line: 4 }]);
  });

  it.each([
    [SCANNER.replace('message: Jam', 'message: Fine'), 'Sample 1, record 1: the message is "Jam", not "Fine".'],
    ['kind: mapping\nname: x\nformat: log', 'needs either a pattern or lines'],
    ['kind: mapping\nname: [x', 'bad.yaml: Line 2'],
    ['kind: recipe', 'kind must be one of'],
    ["kind: mapping\nname: x\nformat: log\npattern: '.*'", 'pattern: needs a group'],
    [mapping('xml').replace('select', 'selct'), 'rules.0'],
  ])('that is wrong is refused with the place', async (text, message) => {
    await expect(
      temporaryStudio().call('definitions.import', { paths: writeFiles({ 'bad.yaml': text }) }),
    ).rejects.toThrow(message);
  });
});
