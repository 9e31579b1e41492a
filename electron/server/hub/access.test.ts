import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, it } from 'vitest';
import { contract, type OperationName } from '#shared/contract.ts';
import { incidentWith, inTickets, jsonLines, studioWith, temporaryStudio, writeFiles } from '../../testing/fixtures.ts';
import { startHub, type TestHub, USERS } from '../../testing/hub.ts';

const NAMES = Object.keys(contract) as OperationName[];
const matching = (pattern: RegExp) => NAMES.filter((name) => pattern.test(name));

// Written out again here, so that a slip in an access policy does not pass by agreeing with itself.
const LOCAL = matching(/^(hub|sessions|workspace)\.|^(audit.record|sources.sync|users.setPassword)$/);
const OF_EVERYONE = matching(
  /^(account|attributes|preferences|replica|tokens)\.|^(documents.get|exports.write|ratings.(codes|vote)|search.(run|assist))$/,
);
const OF_END_USER = [...OF_EVERYONE, ...matching(/^wizard\./)];
const OF_KEY_USER = [...OF_END_USER, ...matching(/^(customer|exchange)\.|^(handOver.saveIncident|cim.answer)$/)];
const OF_ADMIN = NAMES.filter((name) => !LOCAL.includes(name) && !/^(wizard|customer)\./.test(name));
const OF_ENGINEER = OF_ADMIN.filter(
  (name) =>
    !/^(users|trust|crl|audit|sample|erase)\.|^sources.(live|openSearch|move|setToken)$|^(search.evaluate|definitions.import)$|^handOver.(packs|saveRatings|open)$/.test(
      name,
    ),
);

async function statusesOf(hub: TestHub, user: string | undefined): Promise<Map<OperationName, number>> {
  const statuses = new Map<OperationName, number>();
  for (const name of NAMES) {
    // The sample takes seconds to load, and a body that is no object fails after the check of the caller.
    const body = name === 'sample.load' ? [] : { role: 'engineer' };
    const response = await hub.as(user).post(name, body);
    // A token may not make tokens, whatever the role.
    statuses.set(name, (await response.text()).includes('A token cannot') ? 400 : response.status);
  }
  return statuses;
}

describe('a hub', () => {
  it('opens each operation to just the roles that it is meant for, and none without a login', async () => {
    const hub = await startHub(temporaryStudio());
    expect(new Set((await statusesOf(hub, undefined)).values())).toEqual(new Set([401]));
    for (const [user, expected] of [
      ['admin', OF_ADMIN],
      ['engineer', OF_ENGINEER],
      ['key-user', OF_KEY_USER],
      ['end-user', OF_END_USER],
    ] as const) {
      const statuses = await statusesOf(hub, user);
      expect(NAMES.filter((name) => statuses.get(name) !== 403).sort(), user).toEqual([...expected].sort());
      expect(
        NAMES.filter((name) => ![200, 400, 403, 404].includes(statuses.get(name) ?? 0)),
        user,
      ).toEqual([]);
    }
    for (const [method, path] of [
      ['PUT', 'uploads/a?name=a'],
      ['POST', 'downloads?name=a'],
      ['GET', 'downloads/a'],
    ] as const)
      expect((await hub.as(undefined).send(path, { method })).status).toBe(401);
  });

  it('takes the role, the customer and the voter from the login', async () => {
    const local = await studioWith([
      { id: 'T-1', title: 'Printer internals' },
      { id: 'H-1', title: 'Printer help', status: 'released' },
      { id: 'G-1', title: 'Printer at Globex', status: 'released', attributes: { Customer: 'Globex' } },
    ]);
    await incidentWith(local, { requester: 'Globex' });
    const { call } = (await startHub(local)).as('key-user');
    const claim = { role: 'engineer', customer: 'Globex' } as const;
    expect((await call('search.run', { ...claim, text: 'printer' })).hits.map(({ id }) => id)).toEqual(['H-1']);
    expect(await call('customer.incidents', claim)).toEqual([]);
    for (const person of ['one', 'two'])
      await call('ratings.vote', { document: inTickets('H-1'), code: 'helpful', person });
    expect((await call('search.run', {})).hits[0]?.rating).toMatchObject({ positive: 1, mine: 'helpful' });
  });

  it('takes no path, nor another user’s upload, and calls no address for an engineer', async () => {
    const hub = await startHub(temporaryStudio());
    const engineer = hub.as('engineer');
    const admin = hub.as('admin');
    const [path = ''] = writeFiles({ 'own.jsonl': '{"id": "1", "title": "Private"}' });
    const token = await engineer.upload('a.log', 'ERROR Disk is full');
    expect((await engineer.call('context.analyze', { paths: [token] })).findings).toHaveLength(1);
    for (const paths of [[path], [token]])
      await expect(admin.call('documents.import', { paths })).rejects.toThrow('has not been chosen');
    await expect(admin.call('documents.export', { target: path })).rejects.toThrow('has not been chosen');

    for (const text of [
      `kind: live-source\nname: A\nadapter: jira-cloud\nurl: ${hub.url}`,
      `kind: opensearch\nname: B\nindex: b\nnodes: ["${hub.url}"]`,
    ]) {
      await expect(engineer.call('definitions.put', { text })).rejects.toThrow('Only an administrator');
      await admin.call('definitions.put', { text });
    }
    await engineer.call('definitions.put', { text: 'kind: customer\nname: Acme' });
    expect(await engineer.call('definitions.list', {})).toMatchObject([{ name: 'Acme' }]);
  });

  it('keeps a source from one who may not read it, and unchanged by one who may not write it', async () => {
    const local = await studioWith([
      { id: 'T-1', title: 'Printer jams', attributes: { Component: 'Tray' } },
      { id: 'L-1', title: 'Printer falcon', source: 'Lab', attributes: { Component: 'Falcon' } },
    ]);
    const secret = { source: 'Lab', id: 'L-1' };
    const incidentId = await incidentWith(local, { subject: 'Printer' });
    await local.call('incidents.setSolution', { incidentId, document: secret, kept: true });
    await local.call('ratings.vote', { document: secret, code: 'contains-errors' });
    await local.call('knowledge.propose', { document: secret, add: [{ name: 'A', value: 'b' }], remove: [] });
    const hub = await startHub(local, [{ ...USERS.engineer, sources: { lab: 'none', Tickets: 'read' } }]);
    const { call, upload, send } = hub.as('engineer');

    const target = (await (await send('downloads?name=all.jsonl')).json()).value.token;
    await call('documents.export', { target });
    const learnt = [
      await (await send(`downloads/${target}`, { method: 'GET' })).text(),
      await call('search.run', { text: 'printer' }),
      await call('search.assist', { text: 'falcom' }),
      await call('attributes.values', { name: 'Component' }),
      await call('sources.list', {}),
      await call('ratings.reviewQueue', {}),
      await call('knowledge.proposals', {}),
      await call('knowledge.overview', {}),
      await call('authoring.relatedOrigins', inTickets('T-1')),
      await call('incidents.draftReply', { incidentId }),
      (await call('incidents.get', { incidentId })).solutions,
    ];
    expect(JSON.stringify(learnt)).toContain('Printer jams');
    expect(JSON.stringify(learnt)).not.toMatch(/falcon|Lab|L-1/i);
    for (const refused of [
      () => call('documents.get', secret),
      () => call('ratings.vote', { document: secret, code: 'helpful' }),
      () => call('authoring.start', { type: 'case', origins: [secret] }),
      () => call('incidents.setSolution', { incidentId, document: secret, kept: true }),
    ])
      await expect(refused()).rejects.toMatchObject({ code: 'not-found' });

    const paths = [await upload('new.jsonl', jsonLines([{ id: 'T-2', title: 'New', source: 'Tickets' }]))];
    for (const refused of [
      () => call('documents.import', { paths }),
      () => call('sources.delete', { name: 'Tickets' }),
      () => call('ratings.setReviewed', { document: inTickets('T-1'), reviewed: true }),
    ])
      await expect(refused()).rejects.toThrow('no right to change Tickets');
    expect(await call('documents.import', { paths, source: 'Own' })).toMatchObject({ added: 1 });

    await local.call('users.change', { user: { ...USERS.engineer, sources: { '*': 'read' } } });
    expect((await call('search.run', { text: 'falcon' })).total).toBe(1);
    await expect(call('incidents.create', {})).rejects.toThrow('no right to change Solved incidents');
    await expect(call('authoring.start', { type: 'case' })).rejects.toThrow('no right to change Team knowledge');
  });

  it('is the same to one customer with and without another', async () => {
    const open = [
      { id: 'H-1', title: 'Printer help', body: 'Open the tray and the lid', type: 'help', status: 'released' },
      { id: 'H-2', title: 'Scanner and printer', body: 'Wipe the glass', type: 'help', status: 'released' },
    ];
    const ofGlobex = {
      id: 'G-1',
      title: 'Falcon printer',
      body: 'falcon '.repeat(99),
      type: 'help',
      status: 'released',
      source: 'Globex notes',
      attributes: { Customer: 'Globex', Site: 'Nest' },
    };

    async function learntByAcme(hasGlobex: boolean) {
      const local = await studioWith(hasGlobex ? [ofGlobex, ...open] : open);
      const incidentId = await incidentWith(local, {
        requester: 'Acme',
        subject: 'Printer',
        reported: '2024-05-01T09:00:00Z',
      });
      const hub = await startHub(local, [USERS.keyUser, { name: 'globex', role: 'key-user', customer: 'Globex' }]);
      const globex = hub.as('globex');
      // Votes on a document that both may see are shared. What they were given for is not.
      await globex.call('ratings.vote', {
        document: inTickets('H-1'),
        code: 'helpful',
        text: hasGlobex ? 'falcon printer' : '',
      });
      if (hasGlobex) {
        await globex.call('wizard.report', {
          customer: 'Globex',
          subject: 'Falcon',
          paths: [await globex.upload('f.log', 'ERROR falcon')],
        });
        await globex.call('ratings.vote', { document: ofGlobex, code: 'helpful' });
        await globex.call('preferences.set', { key: 'falcon', value: 'falcon' });
      }
      const probe = {
        customer: 'Globex',
        incidentId: 'INC-1002',
        document: ofGlobex,
        ...ofGlobex,
        source: undefined,
        name: 'Customer',
        text: 'falcon printer',
        user: 'globex',
        label: 'x',
        code: null,
        kept: true,
        decision: 'close',
        terms: {},
        total: 0,
      };
      const learnt: unknown[] = [];
      for (const name of OF_KEY_USER.filter((candidate) => candidate !== 'account.get'))
        learnt.push(
          name,
          await (await hub.as('key-user').post(name, name === 'documents.get' ? ofGlobex : probe)).text(),
        );
      learnt.push(await hub.as('key-user').call('customer.search', { customer: '-', incidentId }));
      const copy = await hub.studioOf('key-user');
      learnt.push(
        await copy.call('search.run', { text: 'falcon printer' }),
        (await copy.call('sources.list', {})).map(({ name }) => name),
      );
      return learnt;
    }
    const learnt = await learntByAcme(true);
    expect(JSON.stringify(learnt)).toContain('Printer help');
    expect(learnt).toEqual(await learntByAcme(false));
  });

  it('describes its API in valid OpenAPI, which its answers keep to', async () => {
    const local = temporaryStudio();
    const { incidentId } = await local.call('sample.load', {});
    const { id } = await local.call('authoring.start', { type: 'case' });
    const hub = await startHub(local);
    const description = await (await fetch(`${hub.url}/api/v1/openapi.json`)).json();
    expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
    const described = NAMES.filter((name) => description.paths[`/api/v1/${name}`]);
    expect(described).toEqual(NAMES.filter((name) => !LOCAL.includes(name)));

    const ajv = new Ajv({ strict: false, validateFormats: false });
    let checked = 0;
    for (const name of described.filter((candidate) => ['read', 'files'].includes(contract[candidate].lane))) {
      const response = await hub.as('admin').post(name, { incidentId, id, text: 'order', name: 'Component' });
      const { schema } = (
        response.ok
          ? description.paths[`/api/v1/${name}`].post.responses[200]
          : description.components.responses[response.status]
      ).content['application/json'];
      ajv.validate({ ...schema, components: { schemas: description.components.schemas } }, await response.json());
      expect(ajv.errors, name).toBeNull();
      checked += Number(response.ok);
    }
    expect(checked).toBeGreaterThan(30);
  });
});
