import { StudioError } from '#shared/errors.ts';
import { sentenceCase } from '#shared/wording.ts';
import { childNamed, childrenNamed, sniffXmlRoot, streamXml, type XmlElement, xmlValue } from '../../intake/xml.ts';
import { makeDraft } from './draft.ts';
import { type DraftDocument, damageItems, type Importer, type ImportItem, readOrSkip } from './importer.ts';

function readBug(bug: XmlElement, site: string | undefined): DraftDocument {
  const value = (name: string) =>
    /^(---?|unspecified)$/.test(xmlValue(bug, name) ?? '') ? undefined : xmlValue(bug, name);
  const named = (name: string) => value(name) && sentenceCase(value(name) ?? '');
  const id = value('bug_id');
  if (value('error')) throw new StudioError('bad-input', `Bugzilla did not export bug ${id}: ${value('error')}.`);
  const [description, ...comments] = childrenNamed(bug, 'long_desc').map((entry) => ({
    body: xmlValue(entry, 'thetext'),
    author: xmlValue(childNamed(entry, 'who'), 'name') ?? xmlValue(entry, 'who'),
    created: xmlValue(entry, 'bug_when'),
  }));
  return makeDraft({
    id,
    title: value('short_desc'),
    body: description?.body,
    created: value('creation_ts'),
    updated: value('delta_ts'),
    url: site && `${site}show_bug.cgi?id=${id}`,
    comments,
    duplicateOf: value('dup_id'),
    attributes: {
      Status: named('bug_status'),
      Resolution: named('resolution'),
      Priority: value('priority'),
      Severity: named('bug_severity'),
      Product: value('product'),
      Component: value('component'),
      Version: value('version'),
      OperatingSystem: value('op_sys'),
      Label: value('keywords')?.split(','),
    },
  });
}

export const bugzillaImporter: Importer = {
  label: 'Bugzilla XML',
  defaultType: 'incident',
  detects: ({ head }) => sniffXmlRoot(head)?.key === 'bugzilla',

  async *read(file) {
    const site = /urlbase="([^"]+)"/.exec(file.head)?.[1];
    const items: ImportItem[] = [];
    const { damage } = await streamXml(file, 'bug', (bug) =>
      items.push(readOrSkip(bug.line, () => readBug(bug, site))),
    );
    yield* [...items, ...damageItems(damage)];
  },
};
