import { expect, test } from 'vitest';
import { instanceXml, MOF, RACK } from '../../../testing/cim.ts';
import { analyze, sentences, temporaryStudio, writeFiles } from '../../../testing/fixtures.ts';

const response = (content: string) =>
  `<CIM><MESSAGE><SIMPLERSP><IMETHODRESPONSE NAME="GetInstance">${content}</IMETHODRESPONSE></SIMPLERSP></MESSAGE></CIM>`;

test('objects become nodes, associations links, and bad states findings, with no class loaded', async () => {
  const model = await analyze({ 'rack.xml': RACK });
  expect(model.attachments).toMatchObject([{ provider: 'cim-xml', status: 'parsed', records: 5 }]);
  expect(sentences(model).sort()).toEqual(['CPU 0 depends on Fan 7', 'web-1.example contains Fan 7']);
  expect(model.findings.map(({ severity, message, line }) => [severity, message, line])).toEqual([
    ['error', 'Fan 7: Critical failure, Error. It stands still.', 4],
    ['warning', 'Fan 8: Predictive Failure', 5],
  ]);
  expect(JSON.stringify(model)).not.toContain('hunter22');
});

test('loaded classes name the codes and units, and a computer is the host of a log', async () => {
  const studio = temporaryStudio();
  await studio.call('cim.load', { paths: writeFiles({ 'a.mof': MOF }) });
  const paths = writeFiles({ 'rack.xml': RACK, syslog: 'May  1 09:30:00 web-1 cupsd[7]: error: Too hot\n' });
  const model = await studio.call('context.analyze', { paths });
  expect(model.nodes.find(({ label }) => label === 'Fan 7')?.properties).toMatchObject({
    Mode: 'Quiet, 32769 (Vendor)',
    Speed: '0 RPM',
    'About its class': 'A fan.',
  });
  expect(sentences(model)).toContain('web-1.example runs cupsd');
});

test('a message’s instances and errors are read, and what comes before damage is kept', async () => {
  const disk = instanceXml('EX_Disk', { DeviceID: 'sda', Status: '\nPred Fail\n' });
  const model = await analyze({
    'a.xml': response(`<IRETURNVALUE>${disk}</IRETURNVALUE>`),
    'b.xml': response('<ERROR CODE="6" DESCRIPTION="No such disk"/>'),
    'c.xml': RACK.slice(0, RACK.indexOf('<VALUE.OBJECT><INSTANCE CLASSNAME="EX_Fan"')),
  });
  expect(model.findings.map(({ message }) => message)).toEqual([
    'CIM_ERR_NOT_FOUND No such disk',
    'sda: Predictive Failure',
  ]);
  expect(model.attachments[2]).toMatchObject({ status: 'partial', records: 1 });
});
