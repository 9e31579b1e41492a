import { ConversationPanel } from '../exchange/ConversationPanel.tsx';
import { TransactionDialog } from '../exchange/TransactionDialog.tsx';
import './customer.css';
import { Paperclip, X } from 'lucide-react';
import { useCallback, useEffect } from 'react';
import type { CustomerIncident } from '#shared/customers.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import type { CollectedSolution } from '#shared/incidents.ts';
import type { SearchTerms } from '#shared/search.ts';
import { formatBytes } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { openDocumentWindow } from '../documents/document-window.ts';
import { ActivityLog } from '../incidents/ActivityLog.tsx';
import { IdentificationBar } from '../incidents/IdentificationBar.tsx';
import { WizardAnswers } from '../incidents/WizardAnswers.tsx';
import { RateMenu } from '../search/RateMenu.tsx';
import { listHitMarks } from '../search/ResultList.tsx';
import { SearchPanel } from '../search/SearchPanel.tsx';
import { SolutionActions } from '../search/SolutionActions.tsx';
import { useSettledSearch } from '../search/useSettledSearch.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { RichText } from '../ui/RichText.tsx';
import { Split } from '../ui/Split.tsx';
import { Pending } from '../ui/states.tsx';
import { Decisions } from './Decisions.tsx';
import { attachAsKeyUser, keyUserSearch, referToIncident, useKeyUserIncident } from './key-user-incident.ts';

/** A document that was only passed on the way down the list has not been seen. */
const READ_AFTER_MS = 1_500;

const referToDocument = (incidentId: string, { source, id }: DocumentRef) => ({
  ...referToIncident(incidentId),
  document: { source, id },
});
const markSeen = (incidentId: string, document: DocumentRef) =>
  studio.call('customer.markSeen', referToDocument(incidentId, document));
const collect = (incidentId: string, document: DocumentRef, kept: boolean) =>
  studio.call('customer.setSolution', { ...referToDocument(incidentId, document), kept });
const rate = (incidentId: string, document: DocumentRef, code: string | null) =>
  keyUserSearch.rate(document, code).then(() => markSeen(incidentId, document));

function Solution({ incidentId, solution }: { incidentId: string; solution: CollectedSolution }) {
  const isOwn = solution.addedBy === 'key-user';
  const open = () => markSeen(incidentId, solution).then(() => openDocumentWindow(solution));
  return (
    <li className="row card">
      <div className="grow">
        <Button variant="link" onClick={open}>
          {solution.title}
        </Button>
        <p className="muted small">{isOwn ? 'Collected by you' : 'Proposed by the vendor'}</p>
      </div>
      <RateMenu rating={solution.rating} onRate={(code) => rate(incidentId, solution, code)} />
      {isOwn && (
        <IconButton icon={X} label={`Remove ${solution.id}`} onClick={() => collect(incidentId, solution, false)} />
      )}
    </li>
  );
}

function Story({ incident }: { incident: CustomerIncident }) {
  const { id, description, category, solutions, attachments, activity } = incident;
  const reply =
    incident.status === 'proposed' && !incident.exchange
      ? activity.filter(({ kind, by }) => kind === 'message' && by === 'engineer').at(-1)
      : undefined;
  return (
    <div className="scroll">
      <div className="page story">
        {incident.exchange && <ConversationPanel incidentId={id} />}
        {reply ? (
          <section className="stack" aria-label="The vendor’s reply">
            <h2>The vendor’s reply</h2>
            <div className="card">
              <RichText text={reply.text} format="markdown" />
            </div>
          </section>
        ) : null}
        <section className="stack" aria-label="Solution collection">
          <h2>Solution collection</h2>
          {solutions.length === 0 && <p className="muted">None yet. Add the results that may help.</p>}
          {solutions.length > 0 && (
            <ul className="plain-list stack">
              {solutions.map((solution) => (
                <Solution key={documentKey(solution)} incidentId={id} solution={solution} />
              ))}
            </ul>
          )}
        </section>
        <section className="stack" aria-label="The report">
          <h2>The report {category && <span className="count">{category}</span>}</h2>
          <p className="wrap">{description || <span className="muted">There is no description.</span>}</p>
          <div className="chips">
            {attachments.map(({ name, bytes }) => (
              <span key={name} className="chip" title={name}>
                <span className="truncate">{name}</span> <span className="count">{formatBytes(bytes)}</span>
              </span>
            ))}
            <Button
              variant="quiet"
              icon={Paperclip}
              onClick={async () => attachAsKeyUser(id, await studio.chooseFiles(false))}
            >
              Attach
            </Button>
          </div>
        </section>
        <WizardAnswers incident={incident} />
        <section className="stack" aria-label="History">
          <h2>History</h2>
          <ActivityLog activity={activity.filter((entry) => entry !== reply)} />
        </section>
      </div>
    </div>
  );
}

function Search({ incident, onRetry }: { incident: CustomerIncident; onRetry(): void }) {
  const incidentId = incident.id;
  const marks = listHitMarks(incident);
  const picked = keyUserSearch.useStore(({ result, selectedKey }) =>
    result?.hits.find((hit) => documentKey(hit) === selectedKey),
  );
  const record = useCallback(
    (terms: SearchTerms, total: number) =>
      studio.call('customer.recordSearch', { ...referToIncident(incidentId), terms, total }),
    [incidentId],
  );
  useSettledSearch(keyUserSearch, record);
  useEffect(() => {
    const timer = picked && setTimeout(() => markSeen(incidentId, picked), READ_AFTER_MS);
    return () => clearTimeout(timer);
  }, [incidentId, picked]);
  return (
    <SearchPanel
      id="key-user"
      session={keyUserSearch}
      marks={marks}
      onRetry={onRetry}
      actionsFor={(hit) => (
        <SolutionActions
          hit={hit}
          isKept={marks.kept.has(documentKey(hit))}
          onRate={(code) => rate(incidentId, hit, code)}
          onKeep={(isKept) => collect(incidentId, hit, isKept)}
        />
      )}
    />
  );
}

export function KeyUserPage({ incidentId }: { incidentId: string }) {
  const { incident, error, reload, retrySearch } = useKeyUserIncident(incidentId);
  if (!incident) return <Pending error={error} reload={reload} />;
  return (
    <>
      <IdentificationBar incident={incident}>
        {!incident.exchange && <Decisions incident={incident} />}
      </IdentificationBar>
      <TransactionDialog incident={incident} onAttach={attachAsKeyUser} />
      <div className="column below-bar">
        <Split id="key-user" orientation="horizontal" size="44%" minSizes={[300, 440]}>
          <Story incident={incident} />
          <Search incident={incident} onRetry={retrySearch} />
        </Split>
      </div>
    </>
  );
}
