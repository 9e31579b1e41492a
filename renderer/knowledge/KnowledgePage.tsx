import { PenLine, Plus } from 'lucide-react';
import { useEffect } from 'react';
import type { AttributeValue } from '#shared/attributes.ts';
import { AUTHORED_TYPES, type DraftSummary } from '#shared/authoring.ts';
import { DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import { startDraft } from '../authoring/drafts.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { HandOverMenu } from '../hand-over/HandOverMenu.tsx';
import { navigate, useNavigation } from '../navigation/navigation.ts';
import { RateMenu } from '../search/RateMenu.tsx';
import { SearchPanel } from '../search/SearchPanel.tsx';
import { createSearchSession, NO_TERMS } from '../search/search-session.ts';
import { onDocumentsChanged } from '../sources/sources.ts';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { DraftTable } from './DraftTable.tsx';
import { Overview } from './Overview.tsx';
import { ReviewQueue } from './ReviewQueue.tsx';
import { countWaiting, useReviews } from './reviews.ts';

const knowledgeSearch = createSearchSession('knowledge');

onDocumentsChanged(() => {
  if (knowledgeSearch.useStore.getState().result) knowledgeSearch.change({ source: undefined });
});

function showFault({ name, value }: AttributeValue): void {
  knowledgeSearch.change({ terms: { ...NO_TERMS, criteria: [{ name, value, mode: 'required' }] }, source: undefined });
  navigate({ knowledgeTab: 'search' });
}

function Search() {
  useEffect(() => knowledgeSearch.run(), []);
  return (
    <SearchPanel
      id="knowledge"
      session={knowledgeSearch}
      onRetry={knowledgeSearch.run}
      actionsFor={(hit) => <RateMenu rating={hit.rating} onRate={(code) => knowledgeSearch.rate(hit, code)} />}
    />
  );
}

function Documents({ drafts }: { drafts: DraftSummary[] }) {
  if (drafts.length === 0)
    return (
      <EmptyState
        icon={PenLine}
        title="Nothing has been written here yet"
        hint="Write a case from a solved incident, an article from the case, and a help document from the article. Any search result can be the start, too."
      />
    );
  return (
    <div className="scroll">
      <div className="page wide">
        <DraftTable drafts={drafts} />
      </div>
    </div>
  );
}

function EngineersTabs() {
  const tab = useNavigation(({ knowledgeTab }) => knowledgeTab);
  const { reviews, error, reload } = useReviews();
  const tabs = [
    { id: 'search', label: 'Search' },
    { id: 'overview', label: 'Overview' },
    { id: 'documents', label: 'Written here', count: reviews?.drafts.length },
    { id: 'reviews', label: 'Review queue', count: reviews && countWaiting(reviews) },
  ] as const;
  const pending = <Pending error={error} reload={reload} />;
  return (
    <Tabs label="Knowledge" tabs={[...tabs]} value={tab} onChange={(knowledgeTab) => navigate({ knowledgeTab })}>
      {tab === 'search' && <Search />}
      {tab === 'overview' && <Overview onShowFault={showFault} />}
      {tab === 'documents' && (reviews ? <Documents drafts={reviews.drafts} /> : pending)}
      {tab === 'reviews' && (reviews ? <ReviewQueue reviews={reviews} /> : pending)}
    </Tabs>
  );
}

export function KnowledgePage() {
  return (
    <>
      <header className="identification">
        <h1 className="grow">Knowledge</h1>
        <div className="row identification-actions">
          <HandOverMenu />
          {mayCall('authoring.start') && (
            <Menu
              items={AUTHORED_TYPES.map((type) => ({
                label: DOCUMENT_TYPE_LABELS[type],
                onSelect: () => startDraft(type),
              }))}
            >
              <Button icon={Plus}>New document</Button>
            </Menu>
          )}
        </div>
      </header>
      {isEngineer() ? (
        <EngineersTabs />
      ) : (
        <div className="column below-bar">
          <Search />
        </div>
      )}
    </>
  );
}
