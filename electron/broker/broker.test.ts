import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { STATUS } from '#shared/exchange/completion.ts';
import { CONTRACTS, PROBLEM, party } from '../testing/exchange.ts';
import { hasOutsideData, incidentWith, OUTSIDE_DATA, studioWith } from '../testing/fixtures.ts';
import { PASSWORD, startHub, USERS } from '../testing/hub.ts';

const PYTHON = process.env.PYWBEM_PYTHON ?? 'python3';
// CI installs both, so there a missing one fails.
const lacks = (command: string, ...args: string[]) => !process.env.CI && spawnSync(command, args).status !== 0;
const output = async (command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { env: { ...process.env, no_proxy: '*' } })).stdout;

async function broker() {
  const local = await studioWith(
    [
      { id: 'K-1', title: 'Restart the spooler', body: 'It hangs', status: 'released' },
      { id: 'T-1', title: 'Falcon' },
    ],
    CONTRACTS,
  );
  const incidentId = await incidentWith(local, { requester: 'Globex', subject: 'Slow' });
  await local.call('incidents.addNote', { incidentId, text: 'falcon' });
  const users = [
    USERS.engineer,
    USERS.keyUser,
    USERS.endUser,
    { name: 'other', role: 'key-user', customer: 'Globex' },
    { name: 'reader', role: 'engineer', namespaces: { '*': 'read', 'root/solutions': 'none' } },
  ] as const;
  const hub = await startHub(local, [...users]);
  for (const { name } of users)
    await local.call('users.setPassword', { name, password: PASSWORD.replaceAll(' ', '-') });
  return { ...hub, password: PASSWORD.replaceAll(' ', '-') };
}

const request = (method: string, parameters: string) =>
  `<?xml version="1.0"?><CIM CIMVERSION="2.0" DTDVERSION="2.0"><MESSAGE ID="7" PROTOCOLVERSION="1.0"><SIMPLEREQ><IMETHODCALL NAME="${method}"><LOCALNAMESPACEPATH><NAMESPACE NAME="root"/><NAMESPACE NAME="incidents"/></LOCALNAMESPACEPATH>${parameters}</IMETHODCALL></SIMPLEREQ></MESSAGE></CIM>`;
const ofClass = (name: string, parameter = 'ClassName') =>
  `<IPARAMVALUE NAME="${parameter}"><CLASSNAME NAME="${name}"/></IPARAMVALUE>`;

function post(
  { url, tokens }: Awaited<ReturnType<typeof broker>>,
  user: string,
  method: string,
  body: string,
  more = {},
) {
  const headers = { CIMOperation: 'MethodCall', CIMMethod: method, CIMObject: 'root%2Fincidents', ...more };
  return fetch(`${url}/cimom`, {
    method: 'POST',
    body,
    headers: { ...headers, ...(user && { authorization: `Bearer ${tokens.get(user)}` }) },
  });
}

test.skipIf(lacks('which', 'wbemcli'))(
  'wbemcli lists incidents and follows associations (needs sblim-wbemcli)',
  async () => {
    const hub = await broker();
    const requester = party(hub.local, 'requester');
    await requester.report();
    await requester.send('Service_Request', PROBLEM, { route: 'here' });
    const wbemcli = (user: string, command: string, path: string, ...args: string[]) =>
      output(
        'wbemcli',
        command,
        ...args,
        `http://${user}:${hub.password}@${path.trim().replace(/^(?=root)/, `127.0.0.1:${hub.port}/`)}`,
        ...(command === 'gp' ? ['RequesterID'] : []),
      );

    expect(await wbemcli('engineer', 'ei', 'root/incidents:PRS_ServiceIncident')).toMatch(
      /"Slow".*\n.*"Nothing prints"/,
    );
    const [incident = '', ...others] = (await wbemcli('key-user', 'ein', 'root/incidents:PRS_ServiceIncident'))
      .trim()
      .split('\n');
    expect(others).toEqual([]);
    expect(await wbemcli('key-user', 'gp', incident)).toMatch('INC-1002');
    expect(await wbemcli('key-user', 'ai', incident, '-ac', 'PRS_ServiceAgreement')).toMatch('ContractID="C-1"');
    const problem = await wbemcli('key-user', 'ain', incident, '-arc', 'PRS_Problem');
    const expression = await wbemcli('key-user', 'ain', problem, '-ac', 'PRS_SolutionExpression');
    expect(await wbemcli('key-user', 'ai', expression, '-arc', 'PRS_Statement')).toMatch('The queue stands still.');
    expect(await wbemcli('key-user', 'rin', incident)).toMatch('PRS_ServiceRequester');
    expect(await wbemcli('key-user', 'ri', problem)).toMatch('PRS_ServiceProblem');
    expect(await wbemcli('key-user', 'gcd', 'root/incidents:PRS_SISService')).toMatch('StartSISTransaction');
    const solution = await wbemcli('key-user', 'ein', 'root/solutions:PRS_Solution');
    expect(await wbemcli('key-user', 'gi', solution)).toMatch('Restart the spooler');
    await expect(wbemcli('other', 'gi', incident)).rejects.toThrow('CIM_ERR_NOT_FOUND');
  },
  60_000,
);

test.skipIf(lacks(PYTHON, '-c', 'import pywbem'))(
  'pywbem stages, aborts and commits transactions (needs pywbem)',
  async () => {
    const hub = await broker();
    expect(JSON.parse(await output(PYTHON, join(import.meta.dirname, 'client.py'), hub.url, hub.password))).toEqual({
      refused: [
        STATUS.missingFields,
        [3, STATUS.missingFields, 'Service_Request lacks the contract id.'],
        STATUS.wrongState,
      ],
      aborted: [0, [2, 0x80000001, 'It was aborted.'], 3],
      before: 6,
      staged: ['C-1'],
      errors: {
        twice: 11,
        'no key': 4,
        'wrong type': 13,
        'wrong code': 13,
        'wrong end': 13,
        'no property': 12,
        'no class': 5,
        abstract: 4,
        'live write': 7,
        'not theirs': 3,
        'no namespace': 3,
        'no method': 17,
        'no operation': 7,
        'only reads': 2,
        'no right': 2,
      },
      committed: [0, STATUS.notOpen, 0, [2, 0, null]],
      entitled: [STATUS.wrongSide, 0],
      incident: ['No print', 2, 1],
      activities: ['Step 0', 'Step 1'],
      attachment: btoa('ERROR Spooler hangs\n'),
      reference: 'PRS_ServiceProblem',
      incidents: [1, 2],
      other: [6, STATUS.unknownObject],
      class: [false, true],
      subclasses: ['PRS_Person', 'PRS_Organization'],
      classes: 65,
      'class links': ['PRS_ServiceIncident'],
      solutions: [['Restart the spooler'], ['Restart the spooler', 'Falcon']],
    });
    expect(await hub.local.call('incidents.get', { incidentId: 'INC-1002' })).toMatchObject({
      requester: 'Acme',
      description: 'Nothing <prints> & größer',
      attachments: [{ name: 'app.log', status: 'parsed' }],
      exchange: { state: 'Entitled' },
    });
  },
  60_000,
);

test('what is no CIM operation, or has no login, is refused by HTTP', async () => {
  const hub = await broker();
  const good = request('GetClass', ofClass('PRS_Person'));
  async function outcome(user: string, body: string, headers = {}) {
    const { status, headers: answered } = await post(hub, user, 'GetClass', body, headers);
    return [status, answered.get('CIMError') ?? answered.get('WWW-Authenticate') ?? answered.get('CIMOperation')];
  }
  expect(await outcome('engineer', good)).toEqual([200, 'MethodResponse']);
  expect(await outcome('', good)).toEqual([401, 'Basic realm="Support Studio"']);
  expect(await outcome('end-user', good)).toEqual([403, null]);
  expect(await outcome('engineer', good.slice(0, -9))).toEqual([400, 'request-not-well-formed']);
  expect(await outcome('engineer', `<!DOCTYPE CIM [<!ENTITY a "b">]>${good}`)).toEqual([
    400,
    'request-not-well-formed',
  ]);
  expect(await outcome('engineer', '<CIM/>')).toEqual([400, 'request-not-valid']);
  expect(await outcome('engineer', good.replaceAll('SIMPLEREQ', 'MULTIREQ'))).toEqual([
    501,
    'multiple-requests-unsupported',
  ]);
  expect(await outcome('engineer', good, { CIMObject: 'root/solutions' })).toEqual([400, 'header-mismatch']);
  expect(await outcome('engineer', good, { CIMOperation: 'Other' })).toEqual([400, 'unsupported-operation']);
  expect((await fetch(`${hub.url}/cimom`, { method: 'M-POST' })).status).toBe(501);
  const all = await post(
    hub,
    'engineer',
    'EnumerateInstances',
    request('EnumerateInstances', ofClass('CIM_ManagedElement')),
  );
  expect(await all.text()).toSatisfy((xml: string) => xml.includes('Slow') && !xml.includes('falcon'));
});

test.skipIf(!hasOutsideData)('its answers are valid against the DTD (needs outside data and xmllint)', async () => {
  const hub = await broker();
  for (const [method, parameters] of [
    ['EnumerateClasses', ofClass('CIM_Service')],
    ['EnumerateInstances', ofClass('CIM_Dependency')],
    ['References', ofClass('PRS_Problem', 'ObjectName')],
    ['GetClass', ofClass('PRS_Dragon')],
  ] as const) {
    const input = await (await post(hub, 'engineer', method, request(method, parameters))).text();
    const checked = spawnSync('xmllint', ['--noout', '--dtdvalid', join(OUTSIDE_DATA, 'cim/DSP0203_2.4.0.dtd'), '-'], {
      input,
      encoding: 'utf8',
    });
    expect([checked.status, checked.stderr], method).toEqual([0, '']);
  }
});
