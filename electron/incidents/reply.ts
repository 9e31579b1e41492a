import type { DraftReply } from '#shared/incidents.ts';
import { isWebAddress } from '#shared/links.ts';
import { escapeMarkdown } from '#shared/markdown.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import { asMarkdown, findFix } from '../formats/sections.ts';
import type { DocumentAccess } from '../sources/document-access.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import type { Database } from '../store/database.ts';
import type { Authorship } from '../store/workspace.ts';
import { activityLog } from './activity.ts';
import { moveIncident, requireIncident, updateIncident } from './incident-store.ts';
import { asKeyUser } from './incident-views.ts';
import { addSolution, listSolutions } from './solution-store.ts';

/** Each of the incident's solutions, with its document if this customer may read that. */
function listSolutionsForCustomer(db: Database, documents: DocumentAccess, incidentId: string) {
  const isReadable = documents.mayRead(asKeyUser(requireIncident(db, incidentId).requester));
  const known = listSolutions(db, incidentId).filter(({ source }) => documents.allows(source));
  return known.map((solution) => {
    const stored = findDocument(db, solution);
    return { solution, document: stored && isReadable(stored) ? stored.document : undefined };
  });
}

/** It is made from the subject and from released documents, and from nothing else. */
export function draftReply(db: Database, documents: DocumentAccess, incidentId: string): DraftReply {
  const solutions = listSolutionsForCustomer(db, documents, incidentId);
  const advice = solutions.flatMap(({ document }) =>
    document
      ? [
          `## ${escapeMarkdown(document.title)}`,
          findFix(document) || asMarkdown(document.body, document.format),
          document.url && isWebAddress(document.url) && `More: <${encodeURI(document.url).replaceAll('%25', '%')}>`,
        ]
      : [],
  );
  const subject = escapeMarkdown(requireIncident(db, incidentId).subject.trim());
  const paragraphs = [
    'Hello,',
    `Thank you for reporting ${subject ? `“${subject}”` : 'this'}.${advice.length ? ' This should solve it:' : ''}`,
    ...advice,
    advice.length ? 'Please tell us whether it works for you.' : 'We are working on it and will write again.',
  ];
  return {
    markdown: redactSecrets(paragraphs.filter(Boolean).join('\n\n')),
    leftOut: solutions.flatMap(({ solution, document }) => (document ? [] : [solution.title || solution.id])),
  };
}

export function shareReleasedSolutions(db: Database, documents: DocumentAccess, incidentId: string): void {
  for (const { solution, document } of listSolutionsForCustomer(db, documents, incidentId))
    if (document) addSolution(db, incidentId, { ...solution, isShared: true });
}

/** Shows the reply and the released solutions to the customer's key user. */
export function sendReply(authorship: Authorship, documents: DocumentAccess, incidentId: string, text: string): void {
  const { db } = authorship;
  moveIncident(db, incidentId, { kind: 'simple action', action: 'reply' });
  shareReleasedSolutions(db, documents, incidentId);
  activityLog(authorship, incidentId, 'engineer').message(text);
  updateIncident(db, incidentId, { reply: '' });
}
