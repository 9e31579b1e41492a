import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../testing/command-line.ts';
import { CONTRACTS } from '../testing/exchange.ts';
import { temporaryFolder, writeFiles } from '../testing/fixtures.ts';

test('two command lines take an incident from the request to its closure by files', () => {
  const customer = commandLine();
  const vendor = commandLine();
  const file = join(temporaryFolder(), 'a.ssexchange');
  const [contracts = '', log = ''] = writeFiles({ 'acme.yaml': CONTRACTS, 'app.log': 'ERROR Spooler hangs\n' });
  const asCustomer = (...args: string[]) => customer.run('exchange', ...args, '--role', 'key-user');
  const contact = ['--last-name', 'Example', '--phone', '555-0100', '--response-time', '4h'];
  vendor.run('define', contracts);
  expect(customer.run('exchange', 'new', log, '--customer', 'Acme', '--subject', 'Printer').stdout).toBe('INC-1001\n');

  expect(asCustomer('send', 'INC-1001', 'service-request', ...contact)).toMatchObject({
    status: 1,
    stdout: 'Service_Request: refused with 0xC0000001: Service_Request lacks the contract id.\n',
  });
  const problem = [
    '--contract',
    'C-1',
    '--title',
    'No print',
    '--description',
    'None',
    '--severity',
    '2',
    '--attach-all',
  ];
  expect(asCustomer('send', 'INC-1001', 'Service_Request', ...contact, ...problem).stdout).toMatch(
    'waits in the outbox',
  );
  asCustomer('save', 'INC-1001', '--out', file);
  expect(vendor.run('receive', file).stdout).toBe('INC-1001: took in 1 transaction.\n');
  expect(vendor.run('exchange', 'list').stdout).toMatch(/INC-1001 {2}Beginning_State {2}due \S+ {2}Acme {2}No print/);

  for (const args of [
    ['Entitlement'],
    ['Accept_Problem', '--priority', '2', ...contact],
    ['Problem_Resolution', '--title', 'Restart', '--abstract', 'It hangs', '--statement', 'Fix=Set a=1'],
  ])
    expect(vendor.run('exchange', 'send', 'INC-1001', ...args).stdout).toMatch('committed');
  vendor.run('exchange', 'save', 'INC-1001', '--out', file);
  customer.run('receive', file);
  expect(asCustomer('show', 'INC-1001').stdout).toMatch(/app\.log\nAllowed now: .*Confirm_Close, Reject_Resolution/);
  asCustomer('send', 'INC-1001', 'confirm-close');
  asCustomer('save', 'INC-1001', '--out', file);
  vendor.run('receive', file);
  expect(vendor.json('exchange', 'show', 'INC-1001').standing).toMatchObject({
    state: 'Closed',
    resolution: { solution: { statements: [{ role: 'Fix', text: 'Set a=1' }] } },
  });
  expect(vendor.run('exchange', 'send', 'INC-1001', 'Dance').status).toBe(2);
}, 60_000);
