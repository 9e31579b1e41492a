import type { DraftReply } from '#shared/incidents.ts';
import { isWebAddress } from '#shared/links.ts';
import { escapeMarkdown } from '#shared/markdown.ts';
import type { SearchServices } from '../app/search-services.ts';
import { redactSecrets } from '../context/extraction/secrets.ts';
import { asMarkdown, fixOf } from '../formats/sections.ts';
import { findDocument } from '../sources/embedded/documents.ts';
import { activityLog } from './activity.ts';
import { moveIncident, requireIncident, updateIncident } from './incident-store.ts';
import { keyUserOf } from './incident-views.ts';
import { addSolution, solutionsOf } from './solution-store.ts';

/** Each of the incident's solutions, with its document if this customer may read that. */
function solutionsForCustomer({ db, documents, mayRead }: SearchServices, incidentId: string) {
  const isReadable = mayRead(keyUserOf(requireIncident(db, incidentId).requester));
  const known = solutionsOf(db, incidentId).filter(({ source }) => documents.allows(source));
  return known.map((solution) => {
    const stored = findDocument(db, solution);
    return { solution, document: stored && isReadable(stored) ? stored.document : undefined };
  });
}

/** It is made from the subject and from released documents, and from nothing else. */
export function draftReply(services: SearchServices, incidentId: string): DraftReply {
  const solutions = solutionsForCustomer(services, incidentId);
  const advice = solutions.flatMap(({ document }) =>
    document
      ? [
          `## ${escapeMarkdown(document.title)}`,
          fixOf(document) || asMarkdown(document.body, document.format),
          document.url && isWebAddress(document.url) && `More: <${encodeURI(document.url).replaceAll('%25', '%')}>`,
        ]
      : [],
  );
  const subject = escapeMarkdown(requireIncident(services.db, incidentId).subject.trim());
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

export function shareReleasedSolutions(services: SearchServices, incidentId: string): void {
  for (const { solution, document } of solutionsForCustomer(services, incidentId))
    if (document) addSolution(services.db, incidentId, { ...solution, isShared: true });
}

/** Shows the reply and the released solutions to the customer's key user. */
export function sendReply(services: SearchServices, incidentId: string, text: string): void {
  const { db } = services;
  moveIncident(db, incidentId, { kind: 'simple action', action: 'reply' });
  shareReleasedSolutions(services, incidentId);
  activityLog(services, incidentId, 'engineer').message(text);
  updateIncident(db, incidentId, { reply: '' });
}
