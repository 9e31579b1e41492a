import { expect } from '@playwright/test';
import { zipSync } from 'fflate';
import { describePod, failingLog, getDeployments, getEndpoints } from '../electron/testing/clusters.ts';
import { test } from './desktop-app.ts';
import { inspect } from './inspect.ts';

test('a cluster’s dump shows the broken service above the errors of its caller', async ({ app }) => {
  const pods = describePod('web', { env: 'DB_ADDR: db:8080' }) + describePod('db', { address: '10.1.0.6' });
  const dump = zipSync({
    'get.txt': Buffer.from(getDeployments('web|1/1|1|1|9m', 'db|1/1|1|1|9m') + getEndpoints('db|<none>|9m')),
    'describe.txt': Buffer.from(pods),
    'web.log': Buffer.from(failingLog('query failed: dial tcp 10.96.0.9:8080: connect: connection refused')),
  });
  await app.studio.drop(app.write('cluster.zip', dump));
  await expect(app.studio.findings.first()).toContainText('Service db has no endpoints: its selector does not match');
  await inspect(app, 'cluster');
});
