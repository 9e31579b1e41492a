import { StudioError } from '#shared/errors.ts';
import { sentenceCase } from '#shared/wording.ts';
import { hasJsonKeys } from '../../intake/data-document.ts';
import { type JsonObject, objectsAt, textAt, textsAt } from '../../intake/json.ts';
import { makeDraft, ratingFromVotes } from './draft.ts';
import type { DraftDocument, Importer } from './importer.ts';
import { readRecords } from './json-records.ts';

const addressOf = (issue: JsonObject) => textAt(issue, 'html_url', 'url');
const repositoryOf = (issue: JsonObject) => /([^/]+\/[^/]+)\/(?:issues|pull)\/\d+$/.exec(addressOf(issue) ?? '')?.[1];
const named = (code: string | undefined) => code && sentenceCase(code);

/** From the REST API, or from `gh`, which has the same fields in camel case. */
export function gitHubIssue(issue: JsonObject, isOneRepository = true): DraftDocument {
  const number = textAt(issue, 'number');
  if (issue.pull_request || issue.isPullRequest || /\/pull\/\d+$/.test(addressOf(issue) ?? ''))
    throw new StudioError('bad-input', `#${number} is a pull request.`);
  const prefix = isOneRepository ? '' : `${repositoryOf(issue)}#`;
  const comments = objectsAt(issue, 'comments').map((comment) => ({
    body: textAt(comment, 'body'),
    author: textAt(comment, 'author.login', 'user.login'),
    created: textAt(comment, 'createdAt', 'created_at'),
  }));
  const [up = 0, down = 0] = ['+1', '-1'].map((reaction) => Number(textAt(issue.reactions, reaction) ?? 0));
  return makeDraft({
    id: number && prefix + number,
    title: textAt(issue, 'title'),
    body: textAt(issue, 'body'),
    format: 'markdown',
    created: textAt(issue, 'created_at', 'createdAt'),
    updated: textAt(issue, 'updated_at', 'updatedAt'),
    url: addressOf(issue),
    comments,
    duplicateOf: comments
      .map(({ body = '' }) => /^Duplicate of #(\d+)/im.exec(body)?.[1])
      .map((other) => other && prefix + other),
    sourceRating: ratingFromVotes(up - down, up + down),
    attributes: {
      Status: named(textAt(issue, 'state')),
      Resolution: named(textAt(issue, 'state_reason', 'stateReason')),
      Product: repositoryOf(issue),
      Label: [...textsAt(issue, 'labels'), ...objectsAt(issue, 'labels').map((label) => textAt(label, 'name'))],
      FixVersion: textAt(issue, 'milestone.title'),
      ResponsiblePerson: objectsAt(issue, 'assignees').map((person) => textAt(person, 'login')),
    },
  });
}

export const gitHubImporter: Importer = {
  label: 'GitHub issues',
  defaultType: 'incident',
  detects: ({ head }) =>
    hasJsonKeys(head, 'title') && /(?<!\\)"number"\s*:\s*"?\d/.test(head) && !hasJsonKeys(head, 'attributes'),
  read: readRecords(['items'], (issues) => {
    const isOneRepository = new Set(issues.map(repositoryOf)).size === 1;
    return (issue) => gitHubIssue(issue, isOneRepository);
  }),
};
