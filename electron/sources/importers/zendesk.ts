import { sentenceCase } from '#shared/wording.ts';
import { hasJsonKeys } from '../../intake/data-document.ts';
import { type JsonObject, objectsAt, textAt, textsAt } from '../../intake/json.ts';
import { makeDraft, ratingFromVotes } from './draft.ts';
import type { DraftDocument, Importer } from './importer.ts';
import { readRecords } from './json-records.ts';

const SATISFACTION: Record<string, number> = { good: 1, bad: -1 };

const common = (record: JsonObject) => ({
  id: textAt(record, 'id'),
  created: textAt(record, 'created_at'),
  updated: textAt(record, 'updated_at'),
});

function readTicket(ticket: JsonObject): DraftDocument {
  const body = textAt(ticket, 'description');
  const named = (path: string) => textAt(ticket, path) && sentenceCase(textAt(ticket, path) ?? '');
  const comments = objectsAt(ticket, 'comments').map((comment) => ({
    body: textAt(comment, 'plain_body', 'body'),
    created: textAt(comment, 'created_at'),
  }));
  return makeDraft({
    ...common(ticket),
    title: textAt(ticket, 'subject', 'raw_subject'),
    body,
    url: textAt(ticket, 'url')?.replace(/\/api\/v2\/tickets\/(\d+)\.json$/, '/agent/tickets/$1'),
    // The first comment is the description again.
    comments: comments.filter((comment) => comment.body !== body),
    duplicateOf: textAt(ticket, 'problem_id'),
    sourceRating: ratingFromVotes(SATISFACTION[textAt(ticket, 'satisfaction_rating.score') ?? ''] ?? 0),
    attributes: {
      Status: named('status'),
      Priority: named('priority'),
      Category: named('type'),
      Label: textsAt(ticket, 'tags'),
      Team: textAt(ticket, 'group.name'),
    },
  });
}

const readArticle = (article: JsonObject): DraftDocument =>
  makeDraft({
    ...common(article),
    title: textAt(article, 'title', 'name'),
    body: textAt(article, 'body'),
    format: 'html',
    type: 'article',
    status: article.draft ? 'draft' : article.outdated ? 'outdated' : undefined,
    url: textAt(article, 'html_url'),
    sourceRating: ratingFromVotes(Number(article.vote_sum ?? 0), Number(article.vote_count ?? 0)),
    attributes: { Label: textsAt(article, 'label_names'), Language: textAt(article, 'locale') },
  });

export const zendeskImporter: Importer = {
  label: 'Zendesk',
  defaultType: 'incident',
  detects: ({ head }) =>
    hasJsonKeys(head, 'subject', 'created_at', '(?:tickets?|requester(?:_id)?|via)') ||
    hasJsonKeys(head, 'title', '(?:articles?|section_id)', '(?:created_at|html_url)'),
  read: readRecords(
    ['tickets', 'ticket', 'articles', 'article', 'results'],
    () => (record) => ('subject' in record ? readTicket(record) : readArticle(record)),
  ),
};
