import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { har, harEntry, PNG, POD } from '../../testing/attachments.ts';
import { analyze, studioWith, temporaryFolder, temporaryStudio, writeFiles } from '../../testing/fixtures.ts';

const request = harEntry('https://db-7.corp.example/pay?access_token=s3cr3t-query', 500, {
  Authorization: 'Basic s3cr3t-header',
  Cookie: 'a=s3cr3t-cookie',
});
request.request.cookies.push({ name: 'theme', value: 's3cr3t-jar' });

const LOG = `2024-05-01 09:30:00 ERROR com.acme.Db: connect to postgres://app:s3cr3t-url@db-7.corp.example:5432 refused for ann@customer.example <script>
2024-05-01 09:30:01 ERROR Login with password=s3cr3t-pair and {"apiKey": "s3cr3t-json"} from 192.0.2.7 and 2001:db8:1::7
2024-05-01 09:30:02 WARN db-7 got Authorization: Bearer s3cr3t-bearer, see java.net.URL Version=4.0.0.0
-----BEGIN RSA PRIVATE KEY-----
s3cr3t-pem
-----END RSA PRIVATE KEY-----
`;
const FILES = {
  'app.log': LOG,
  'web.har': har(request),
  'pod.yaml': `${POD}---\napiVersion: v1\nkind: Secret\nmetadata: { name: db }\ndata: { url: s3cr3t-data }\n`,
  'objects.xml':
    '<BusinessObjects><BusinessObject type="User" id="1"><Field name="Password" value="s3cr3t-field"/></BusinessObject></BusinessObjects>',
  'shot.png': PNG,
};

async function exported() {
  const studio = temporaryStudio();
  const { id: incidentId } = await studio.call('incidents.create', {
    subject: 'db-7 is down',
    description: 'Use token=s3cr3t-text',
  });
  await studio.call('attachments.add', { incidentId, paths: writeFiles(FILES) });
  const target = join(temporaryFolder(), 'bundle.zip');
  const { leftOut } = await studio.call('exports.bundle', { incidentId, target });
  const files = Object.fromEntries(
    Object.entries(unzipSync(readFileSync(target))).map(([name, bytes]) => [name, Buffer.from(bytes).toString()]),
  );
  return { files, leftOut, model: await studio.call('incidents.model', { incidentId }) };
}

it('keeps secrets out of the model and the exports', async () => {
  const { files, model } = await exported();
  expect(JSON.stringify([model, files]).match(/s3cr3t-\w+/g)).toBeNull();
});

it('keeps secrets out of the index', async () => {
  const studio = await studioWith([{ id: 'a', title: 'Login', body: 'tried password=hunter22' }]);
  expect((await studio.call('search.run', { text: 'hunter22' })).total).toBe(0);
  expect((await studio.call('search.run', { text: 'login' })).hits[0]?.passage.text).toBe('tried password=[redacted]');
});

it('gives pseudonyms that still correlate, and leaves code alone', async () => {
  const { files, leftOut } = await exported();
  expect(JSON.stringify(files).match(/db-7|corp\.example|ann@|192\.0\.2\.7|2001:db8:1:/g)).toBeNull();
  expect(files['attachments/app.log']).toContain('com.acme.Db');
  expect(leftOut).toEqual(['shot.png']);

  const again = await analyze({
    'app.log': files['attachments/app.log'] ?? '',
    'web.har': files['attachments/web.har'] ?? '',
  });
  expect(again.nodes.filter(({ kind }) => kind === 'Host')).toMatchObject([{ attachments: ['app.log', 'web.har'] }]);
});

it('writes a report that stands alone and shows markup as text', async () => {
  const report = (await exported()).files['report.html'];
  expect(report).toContain('<svg');
  expect(report).toContain('&#60;script&#62;');
  expect(report).not.toMatch(/<script|src=|href=/);
});
