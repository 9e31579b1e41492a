import { expect } from '@playwright/test';
import { test } from './desktop-app.ts';

test('a log that is big enough for a second thread is read to its end', async ({ app }) => {
  const record = '2024-05-01 09:30:00,000 WARN [main] com.acme.Billing: The provider answers slowly\r\n';
  const last = '2024-05-01 09:31:00,000 ERROR [main] com.acme.Billing: Disk is full\r\n';
  await app.studio.drop(app.write('big.log', record.repeat(120_000) + last));
  await expect(app.studio.findings.filter({ hasText: 'Disk is full' })).toBeVisible({ timeout: 60_000 });
  await expect(app.page.getByText(/120,?000/).first()).toBeVisible();
});
