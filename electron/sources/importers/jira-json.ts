import { hasJsonKeys } from '../../intake/data-document.ts';
import { isJsonObject, type JsonObject, objectsAt, scalarText, textAt, textsAt, valueAt } from '../../intake/json.ts';
import { makeDraft } from './draft.ts';
import type { DraftDocument, Importer } from './importer.ts';
import { richTextToMarkdown } from './jira-rich-text.ts';
import { readRecords } from './json-records.ts';

const readRichField = (value: unknown) => scalarText(value) ?? richTextToMarkdown(value);

/** Version 2 of the API gives wiki markup, and version 3 rich text. */
export function jiraIssue(issue: JsonObject): DraftDocument {
  const { fields } = issue;
  const names = (path: string) => objectsAt(fields, path).map((item) => textAt(item, 'name'));
  const description = valueAt(fields, 'description');
  const comments = objectsAt(fields, 'comment.comments');
  const key = textAt(issue, 'key');
  return makeDraft({
    id: key,
    title: textAt(fields, 'summary'),
    body: readRichField(description),
    format: [description, ...comments.map(({ body }) => body)].some(isJsonObject) ? 'markdown' : 'jira',
    created: textAt(fields, 'created'),
    updated: textAt(fields, 'updated'),
    url: textAt(issue, 'self')?.replace(/\/rest\/api\/.*/, `/browse/${key}`),
    comments: comments.map((comment) => ({
      body: readRichField(comment.body),
      author: textAt(comment, 'author.displayName'),
      created: textAt(comment, 'created'),
    })),
    duplicateOf: objectsAt(fields, 'issuelinks')
      .filter((link) => /duplicate/i.test(textAt(link, 'type.name') ?? ''))
      .map((link) => textAt(link, 'outwardIssue.key')),
    attributes: {
      Category: textAt(fields, 'issuetype.name'),
      Status: textAt(fields, 'status.name'),
      Priority: textAt(fields, 'priority.name'),
      Resolution: textAt(fields, 'resolution.name'),
      Product: textAt(fields, 'project.name'),
      Component: names('components'),
      Version: names('versions'),
      FixVersion: names('fixVersions'),
      Label: textsAt(fields, 'labels'),
      ResponsiblePerson: textAt(fields, 'assignee.displayName'),
    },
  });
}

export const jiraJsonImporter: Importer = {
  label: 'Jira JSON',
  defaultType: 'incident',
  detects: ({ head }) => hasJsonKeys(head, 'key', 'fields', '(?:summary|issues)'),
  read: readRecords(['issues'], () => jiraIssue),
};
