import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { groupBy } from '#shared/collections.ts';
import { escapeMarkup } from '#shared/wording.ts';
import { openTextFile, type TextFile } from '../../intake/text-file.ts';
import { sniffXmlRoot, streamXml, type XmlElement, xmlValue } from '../../intake/xml.ts';
import { makeDraft, ratingFromVotes } from './draft.ts';
import { damageItems, type Importer, readOrSkip } from './importer.ts';

const QUESTION = '1';
const ANSWER = '2';
const DUPLICATE = '3';

async function readRows(file: TextFile): Promise<{ rows: XmlElement[]; damage?: string }> {
  const rows: XmlElement[] = [];
  const { damage } = await streamXml(file, 'row', (row) => rows.push(row));
  return { rows, damage };
}

async function rowsBeside(file: TextFile, name: string): Promise<XmlElement[]> {
  const path = join(dirname(file.path), name);
  const bytes = (await stat(path).catch(() => undefined))?.size;
  const sibling = bytes && (await openTextFile({ name, path, bytes }));
  return sibling ? (await readRows(sibling)).rows : [];
}

const by = (rows: XmlElement[], name: string) => groupBy(rows, (row) => xmlValue(row, name));

/** A question is a document and its accepted answer is the fix. Links and comments come from the files beside it. */
export const stackExchangeImporter: Importer = {
  label: 'Stack Exchange dump',
  defaultType: 'community',
  detects: ({ head }) => /^(posts|postlinks|comments)$/.test(sniffXmlRoot(head)?.key ?? '') && head.includes('<row '),

  async *read(file) {
    if (sniffXmlRoot(file.head)?.key !== 'posts') {
      const isBesidePosts =
        /^(PostLinks|Comments)\.xml$/.test(basename(file.path)) &&
        (await stat(join(dirname(file.path), 'Posts.xml')).catch(() => false));
      if (!isBesidePosts)
        yield { skipped: 'This file is read with Posts.xml, and has to lie in the same folder as it.' };
      return;
    }
    const { rows, damage } = await readRows(file);
    const posts = by(rows, 'PostTypeId');
    const answers = by(posts.get(ANSWER) ?? [], 'ParentId');
    const duplicates = by(by(await rowsBeside(file, 'PostLinks.xml'), 'LinkTypeId').get(DUPLICATE) ?? [], 'PostId');
    const remarks = by(await rowsBeside(file, 'Comments.xml'), 'PostId');

    for (const question of posts.get(QUESTION) ?? []) {
      const id = xmlValue(question, 'Id');
      const all = answers.get(id) ?? [];
      const accepted = all.find((answer) => xmlValue(answer, 'Id') === xmlValue(question, 'AcceptedAnswerId'));
      const replies = [...all.filter((answer) => answer !== accepted), ...(remarks.get(id) ?? [])];
      yield readOrSkip(question.line, () =>
        makeDraft({
          id,
          title: xmlValue(question, 'Title'),
          body: xmlValue(question, 'Body'),
          format: 'html',
          created: xmlValue(question, 'CreationDate'),
          updated: xmlValue(question, 'LastActivityDate'),
          resolution: xmlValue(accepted, 'Body'),
          comments: replies.map((reply) => ({
            body: xmlValue(reply, 'Body') ?? escapeMarkup(xmlValue(reply, 'Text') ?? ''),
            created: xmlValue(reply, 'CreationDate'),
          })),
          duplicateOf: duplicates.get(id)?.map((link) => xmlValue(link, 'RelatedPostId')),
          sourceRating: ratingFromVotes(Number(xmlValue(accepted ?? question, 'Score') ?? 0)),
          attributes: {
            Label: xmlValue(question, 'Tags')?.split(/[<>|]/),
            Status: accepted ? 'Solved' : xmlValue(question, 'ClosedDate') ? 'Closed' : 'Open',
          },
        }),
      );
    }
    yield* damageItems(damage);
  },
};
