import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { IncidentModel } from '#shared/incident-model.ts';
import { analyze, BUILT, sentences, writeFiles } from '../../../testing/fixtures.ts';

const FOLDER = join(BUILT.assets, 'sample/attachments/sales-order');

function salesOrder(rewrite = (xml: string) => xml): Promise<IncidentModel> {
  return analyze(
    Object.fromEntries(readdirSync(FOLDER).map((name) => [name, rewrite(readFileSync(join(FOLDER, name), 'utf8'))])),
  );
}

const withoutLines = (model: IncidentModel) => ({
  ...model,
  findings: model.findings.map(({ line, ...finding }) => finding),
});
const upperSnake = (name: string) => name.replace(/([a-z])([A-Z])/g, '$1_$2').toUpperCase();

describe('the seven XML providers', () => {
  it('join into one model, on the release of the software components', async () => {
    const model = await salesOrder();
    expect(model.release).toBe('2026.1');
    expect(model.attachments[0]?.provider).toBe('software-components');
    expect(new Set(model.attachments.map(({ provider, status }) => `${provider} ${status}`)).size).toBe(7);
    expect(sentences(model)).toEqual(
      expect.arrayContaining([
        '2. Choose Release on Sales Order Editor',
        'Sales Order Editor shows Sales Order 100011',
        'Item 10 orders Material M-7731',
        'Sales Order 100011 triggers Notify Accounting of Sales Order',
        'Accounting Notification received by Maintain Accounting Document from Sales',
        'PRD has installed ERP-SALES',
        'erp-app-01.example.com runs PRD',
      ]),
    );
    expect(model.findings[0]).toMatchObject({
      message: 'SAL01:005 Material M-7731: Account determination group was not maintained',
      nodeId: 'Agent:maintainaccountingdocumentfromsales',
    });
    expect(model.attributes.filter(({ relevance }) => relevance === 'core').map(({ value }) => value)).toEqual([
      'Error message on screen',
      'Sales Orders',
    ]);
  });

  it.each([
    [
      'upper snake case',
      (xml: string) => xml.replace(/(?<=<\/?)\w+|(?<=\s(?!version="1|encoding))\w+(?==")|(?<=type=")\w+/g, upperSnake),
    ],
    [
      'namespaces',
      (xml: string) => xml.replace(/<(\/?)(\w)/g, '<$1x:$2').replace(/<x:\w+/, '$& xmlns:x="urn:example"'),
    ],
    [
      'unknown tags',
      (xml: string) =>
        xml
          .replace(/\n<\/\w+>\s*$/, '<Novelty level="9"><Deep>text</Deep></Novelty>$&')
          .replaceAll('<Field ', '<Hint/><Field added="1" '),
    ],
    ['wrappers', (xml: string) => xml.replace(/(\n<\w+[^>]*>)([\s\S]*)(\n<\/\w+>)/, '$1<List>$2</List>$3')],
    [
      'reordered records',
      (xml: string) =>
        xml.replace(
          /(\n<\w+[^>]*>)([\s\S]*)(\n<\/\w+>)/,
          (_, open, body, close) =>
            open +
            body
              .split(/(?=\n {2}<\w)/)
              .reverse()
              .join('') +
            close,
        ),
    ],
    [
      'elements for attributes',
      (xml: string) =>
        xml.replace(
          /<(\w+)((?:\s+\w+="[^"]*")+)(\/?)>/g,
          (_, tag, values, end) => `<${tag}>${values.replace(/(\w+)="([^"]*)"/g, '<$1>$2</$1>')}${end && `</${tag}>`}`,
        ),
    ],
  ])('give the same model with %s', async (_, rewrite) => {
    expect(withoutLines(await salesOrder(rewrite))).toEqual(withoutLines(await salesOrder()));
  });

  it.skipIf(spawnSync('xmllint', ['--version']).error)('are described by the schema (skipped without xmllint)', () => {
    const validate = (...files: string[]) =>
      spawnSync('xmllint', ['--noout', '--schema', join(BUILT.assets, 'schemas/context.xsd'), ...files]).status;
    expect(validate(...readdirSync(FOLDER).map((name) => join(FOLDER, name)))).toBe(0);
    expect(validate(...writeFiles({ 'a.xml': '<Agents><Agent/></Agents>' }))).not.toBe(0);
  });

  it('hold a class once for all its objects', async () => {
    const { nodes, classes } = await analyze({
      'a.xml':
        '<BusinessObjects><BusinessObject type="SALES_ORDER" id="1"/><BusinessObject type="SalesOrder" id="2"/></BusinessObjects>',
    });
    expect(classes).toMatchObject([{ name: 'Sales Order' }]);
    expect(nodes.map(({ classId }) => classId)).toEqual([classes[0]?.id, classes[0]?.id]);
  });

  it('are chosen by a provider name too', async () => {
    const agent = '<Agent name="Post"/>';
    const declared = await analyze({ 'a.xml': `<Context provider="AGENT_CONTEXT">${agent}</Context>` });
    const chosen = await analyze({ 'a.xml': `<Whatever>${agent}</Whatever>` }, { provider: 'agents' });
    for (const { attachments } of [declared, chosen])
      expect(attachments).toMatchObject([{ provider: 'agents', records: 1 }]);
  });

  it('report each bad attachment and read the rest', async () => {
    const { attachments, nodes } = await analyze({
      'a-cut.xml': '<Agents>\n<Agent name="Kept"/>\n<Agent na',
      'b-entity.xml': '<!DOCTYPE a [<!ENTITY x "y">]><Agents><Agent name="&x;"/></Agents>',
      'c-deep.xml': `<Agents>${'<a>'.repeat(5_000)}`,
      'd-nameless.xml': '<Agents>\n<Agent/>\n<Agent name="Named"/></Agents>',
      'e-other.xml': '<Recipe/>',
    });
    expect(attachments).toMatchObject([
      { status: 'partial', records: 1, message: expect.stringContaining('Line 3') },
      { status: 'failed', message: expect.stringContaining('entities') },
      { status: 'failed', message: expect.stringContaining('deeper than 200') },
      { status: 'partial', message: 'Line 2: <Agent> has no name.' },
      { status: 'unrecognized' },
    ]);
    expect(nodes.map(({ label }) => label)).toEqual(['Kept', 'Named']);
  });
});
