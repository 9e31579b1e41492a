import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { MOF } from '../../testing/cim.ts';
import { commandLine } from '../../testing/command-line.ts';
import { type Files, hasOutsideData, OUTSIDE_DATA, temporaryStudio, writeFiles } from '../../testing/fixtures.ts';
import { PRS_CLASSES, prsClasses } from '../prs/classes.ts';
import { CIM_START, writeClass } from './write-xml.ts';

async function load(files: Files) {
  const studio = temporaryStudio();
  const loaded = await studio.call('cim.load', { paths: writeFiles(files).slice(0, 1) });
  return { loaded, classNamed: (name: string) => studio.call('cim.class', { name }) };
}

test.each<[string, Files]>([
  ['MOF', { 'a.mof': MOF }],
  ['MOF as Windows saves it', { 'a.txt': Buffer.from(`\uFEFF${MOF.replaceAll('\n', '\r\n')}`, 'utf16le') }],
  [
    'MOF that is included',
    { 'all.mof': '#pragma include ("sub\\\\a.mof")\n#pragma include ("all.mof")', 'sub/a.mof': MOF },
  ],
  ['a zip', { 'a.zip': zipSync({ 'sub/a.mof': Buffer.from(MOF), 'README.txt': Buffer.from('Not MOF') }) }],
])('classes load from %s, with what they inherit', async (_, files) => {
  const { loaded, classNamed } = await load(files);
  expect(loaded).toEqual({ classes: 4, associations: 2, missing: [] });
  expect((await classNamed('EX_Element')).description).toBe('Anything with a "tag".');
  expect(await classNamed('ex_fan')).toMatchObject({
    ancestors: ['EX_Element'],
    properties: [
      { name: 'Tag', isKey: true, description: 'Its slot.', origin: 'EX_Fan' },
      { name: 'Mode', isArray: true, valueMap: ['0', '2', '..', '0x8000..'], origin: 'EX_Element' },
      { name: 'Speed', type: 'uint64', units: 'RPM' },
    ],
    methods: [{ name: 'Spin', parameters: [{ name: 'Level' }, { referenceClass: 'EX_Element', isOut: true }] }],
  });
});

test('classes load from CIM-XML as they do from MOF', async () => {
  const fan = await (await load({ 'a.mof': MOF })).classNamed('EX_CoolsWell');
  const xml = writeClass(fan, { withQualifiers: true, withOrigin: false });
  const { loaded, classNamed } = await load({ 'a.xml': `${CIM_START}<DECLARATION>${xml}</DECLARATION></CIM>` });
  expect(loaded).toEqual({ classes: 1, associations: 1, missing: ['EX_Cools'] });
  expect((await classNamed('EX_CoolsWell')).properties).toMatchObject(
    fan.properties.map(({ origin, ...property }) => property),
  );
});

test.each([
  ['class A {\n string B\n};', 'a.mof: Line 3: expected ";", but found "}".'],
  ['class A { text B; };', 'Line 1: "text" is not a type'],
  ['\n[Description ("open)]\nclass A {};', 'Line 2: a string is not closed'],
  ['class A {}; /* ', 'a comment is never closed'],
  ['class A {', 'the end of the file'],
  ['class A : B {}; class B : A {};', 'inherits from itself'],
  ['#pragma include ("../elsewhere.mof")', 'not in its folder'],
  ['// nothing', 'no class in it'],
])('%j is refused', async (text, message) => {
  await expect(load({ 'sub/a.mof': text, 'elsewhere.mof': MOF })).rejects.toThrow(message);
});

test('the command line loads, finds, shows and removes classes', () => {
  const { run } = commandLine();
  expect(run('cim', 'load', ...writeFiles({ 'a.mof': MOF })).stdout).toBe(
    'Loaded 4 classes, 2 of them associations.\n',
  );
  expect(run('cim', 'find', 'cools').stdout).toBe('EX_Cools\nEX_CoolsWell\n');
  expect(run('cim', 'show', 'EX_Fan').stdout).toMatch('uint16[] Mode 0 Unknown, 2 Quiet');
  run('cim', 'remove', 'EX');
  expect(run('cim', 'list').stdout).toBe('No classes are loaded.\n');
});

test.skipIf(!hasOutsideData)(
  'the DMTF’s schema loads from its zip, and the served classes agree with it (needs outside data)',
  async () => {
    const studio = temporaryStudio();
    const loaded = await studio.call('cim.load', {
      paths: [join(OUTSIDE_DATA, 'cim/cim_schema_2.49.0Final-MOFs.zip')],
    });
    expect(loaded).toMatchObject({ classes: 1631, missing: [] });
    const served = PRS_CLASSES.map(({ name }) => name).filter((name) => name.startsWith('PRS_'));
    expect(served.sort()).toEqual((await studio.call('cim.classes', { text: 'PRS_' })).sort());
    for (const name of served) {
      const ours = prsClasses.get(name);
      const theirs = await studio.call('cim.class', { name });
      const essence = (of = theirs) => [
        of.superclass,
        of.isAbstract,
        of.properties
          .filter(({ origin }) => origin?.startsWith('PRS_'))
          .map((one) => [one.name, one.type, one.referenceClass, one.isKey, one.valueMap, one.values])
          .filter(([property]) => property !== 'Description'),
      ];
      expect(essence(ours), name).toEqual(essence());
    }
  },
  60_000,
);
