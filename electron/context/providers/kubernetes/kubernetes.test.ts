import { describe, expect, it } from 'vitest';
import { describePod, getDeployments, getPods, podName, table, waiting } from '../../../testing/clusters.ts';
import { analyze, sentences } from '../../../testing/fixtures.ts';

const WEB = podName('web');
const PODS = getPods(`${WEB}|0/1|CrashLoopBackOff|6 (40s ago)|9m`, 'db-0|1/1|Running|0|3d');
const WIDE = table(
  'NAMESPACE|NAME|READY|STATUS|RESTARTS|AGE|IP|NODE|NOMINATED NODE|LABELS',
  `shop|${WEB}|0/1|CrashLoopBackOff|6 (40s ago)|9m|10.1.0.5|node-1|<none>|app=web`,
);
const DESCRIBED = describePod('web', { container: [waiting('CrashLoopBackOff')], env: 'DB_PASSWORD:   s3cr3t-env' });
const POD = {
  apiVersion: 'v1',
  kind: 'Pod',
  metadata: { name: WEB, namespace: 'shop', ownerReferences: [{ kind: 'ReplicaSet', name: 'web-6c9d7' }] },
  spec: { nodeName: 'node-1', securityContext: { seLinuxOptions: { level: 's0:c1' } } },
  status: { containerStatuses: [{ name: 'app', state: { waiting: { reason: 'CrashLoopBackOff' } } }] },
};
const EVENTS = `  Type     Reason     Age  From     Message
  ----     ------     ---  ----     -------
  Warning  Failed     1m   kubelet  No such tag
`;
const LOGS =
  '==== START logs for container app of pod shop/a ====\n{ up\n==== END logs for container app of pod shop/a ====\n';

const read = (file: string) => analyze({ file });
const listIds = async (text: string) => (await read(text)).nodes.map(({ id }) => id);

describe('the output of kubectl', () => {
  it.each([
    ['a table', PODS],
    ['a wide table of all namespaces', WIDE],
    ['`get all`', `${PODS.replace(/^(?=[a-z])/gm, 'pod/')}\n${getDeployments('deployment.apps/web|0/1|1|0|9m')}`],
    [
      'columns of one’s own',
      `me@box:~$ kubectl -n shop get po -o custom-columns=…\n${table('NAME|STATUS', `${WEB}|CrashLoopBackOff`)}`,
    ],
    ['a table in a note', `Hello,\n\n\`\`\`\nPS C:\\> kubectl get pods\n${PODS}\`\`\`\nThanks\n`],
    ['an indented table', PODS.replace(/^/gm, '    ')],
    ['a table with single spaces', PODS.replace(/ +/g, ' ')],
    ['a table with tabs', PODS.replace(/ {2,}/g, '\t')],
    ['rows without titles', PODS.slice(PODS.indexOf('\n') + 1)],
    ['several descriptions', describePod('db') + DESCRIBED],
    ['JSON with a key `level`', JSON.stringify(POD, null, 2)],
    ['JSON below a prompt', `me@box:~$ kubectl get pod ${WEB} -o json\n${JSON.stringify(POD, null, 2)}\nme@box:~$ `],
    [
      'YAML below a prompt',
      `PS C:\\> kubectl get pod -o yaml\n${Object.entries(POD)
        .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
        .join('\n')}\nPS C:\\>`,
    ],
    ['such JSON on one line', JSON.stringify(POD)],
    [
      'a dump with logs between its lists',
      `{ "kind": "NodeList", "apiVersion": "v1", "metadata": {}, "items": [] }\n${LOGS}${JSON.stringify(POD)}`,
    ],
  ])('is read as %s', async (_, text) => {
    const { attachments, findings } = await read(text);
    expect(attachments).toMatchObject([{ provider: 'kubernetes', status: 'parsed' }]);
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringContaining('Deployment web is in CrashLoopBackOff'),
    ]);
    expect(text.split('\n')[(findings[0]?.line ?? 0) - 1]).toMatch(/CrashLoopBackOff|Waiting|\{/);
  });

  it('gives the same nodes in every form', async () => {
    const ids = await listIds(JSON.stringify(POD));
    expect(await listIds(DESCRIBED)).toEqual(ids);
    expect(await listIds(WIDE)).toEqual(ids.filter((id) => !id.startsWith('Container')));
  });

  it('joins a table that names no namespace with a description', async () => {
    const model = await analyze({ 'pods.txt': PODS, 'web.txt': DESCRIBED });
    expect(model.nodes.filter(({ label }) => label === WEB)).toMatchObject([
      { id: `Pod:shop/${WEB}`, attachments: ['pods.txt', 'web.txt'] },
    ]);
    expect(sentences(model)).toContain(`node-1 runs ${WEB}`);
    expect(JSON.stringify(model)).not.toContain('s3cr3t');
  });

  it('keeps pods of one name in two namespaces apart', async () => {
    const text = table('NAMESPACE|NAME|READY|STATUS|RESTARTS|AGE', 'a|db-0|0/1|Error|2|9m', 'b|db-0|1/1|Running|0|9m');
    expect((await read(text)).findings).toMatchObject([{ nodeId: 'Pod:a/db-0' }]);
  });

  it('reads events whose titles were cut off, and what kubectl refused', async () => {
    const { findings } = await read(
      '2m (x4 over 9m)   Warning   FailedMount   Pod/web   no volume\nError from server (Forbidden): no nodes\n',
    );
    expect(findings).toContainEqual(
      expect.objectContaining({ message: 'Pod web has the warning FailedMount: no volume', count: 4 }),
    );
    expect(findings).toContainEqual(
      expect.objectContaining({ message: 'Error from server (Forbidden): no nodes', line: 2 }),
    );
  });

  it.each([
    ['below their command', `$ kubectl describe pod/${WEB}\nEvents:\n${EVENTS}`],
    [
      'that name their pod',
      `Events:\n${EVENTS}  Normal   Scheduled  9m   default  Successfully assigned shop/${WEB} to node-1\n`,
    ],
    [
      'of a description that was cut short',
      `$ kubectl describe pod ${WEB}\nName: ${WEB}\nLabels: a=b\nStatus: Pending\n...\n${EVENTS}`,
    ],
  ])('explains a table’s status by events %s', async (_, events) => {
    const { findings } = await read(`${getPods(`${WEB}|0/1|ErrImagePull|0|9m`)}${events}`);
    expect(findings).toMatchObject([
      { severity: 'error', message: expect.stringMatching(/cannot pull its image.*No such tag/) },
    ]);
  });

  it('explains a node by conditions that were pasted alone', async () => {
    const nodes = table('NAME|STATUS|ROLES|AGE|VERSION', 'node-1|NotReady|<none>|9d|v1.30.0');
    const conditions = table('Type|Status|Reason|Message', 'Ready|Unknown|Silent|No word for an hour');
    const { findings } = await read(
      `${nodes}$ kubectl describe node node-1 | grep -A2 Conditions\nConditions:\n${conditions}`,
    );
    expect(findings).toMatchObject([{ message: 'Node node-1 is NotReady: Silent: No word for an hour' }]);
  });

  it.each([
    ['a log', `${'2026-03-02 10:00:00 INFO Starting\n'.repeat(80)}2026-03-02 10:00:01 ERROR No such file: web.conf`],
    ['plain output', 'Error: No such file: web.conf'],
  ])('explains a crash by %s that was pasted below the table', async (_, log) => {
    const text = `${PODS}$ kubectl -n shop logs -c app --previous ${WEB}\n${log}`;
    expect((await read(text)).findings).toMatchObject([
      { message: expect.stringMatching(/^Deployment web is in CrashLoopBackOff.*web\.conf$/) },
      { line: text.split('\n').length },
    ]);
  });

  it('reads the conditions of a described custom resource', async () => {
    const text =
      'Name: site\nNamespace: shop\nKind: Certificate\nStatus:\n  Conditions:\n    Reason: Expired\n    Status: False\n    Type: Ready\n';
    expect((await read(text)).findings).toMatchObject([{ message: 'Certificate site is not Ready: Expired' }]);
  });

  it.each([
    ['a build log that lists pods', `${PODS}${'Compiling a module\n'.repeat(20)}error: linking failed\n`],
    ['another program’s table', table('NAME|SIZE|TYPE', 'sda|20G|disk')],
    ['another program’s fields', 'Name: requests\nVersion: 2.31\nSummary: HTTP\n'],
    ['an operator’s log', `${JSON.stringify({ level: 'error', msg: 'failed', object: POD })}\n`],
  ])('is not seen in %s', async (_, text) => {
    expect((await read(text)).attachments[0]?.provider).not.toBe('kubernetes');
  });
});
