import { useEffect } from 'react';
import { useSources } from '../sources/store.ts';
import { RateMenu } from './RateMenu.tsx';
import { SearchPanel } from './SearchPanel.tsx';
import { createSearchSession } from './search-session.ts';

const knowledgeSearch = createSearchSession();

useSources.subscribe(({ revision }, before) => {
  if (revision !== before.revision && knowledgeSearch.useStore.getState().result)
    knowledgeSearch.change({ source: undefined });
});

export function KnowledgePage() {
  useEffect(() => void knowledgeSearch.run(), []);
  return (
    <>
      <header className="page-header">
        <h1>Knowledge</h1>
        <span className="muted">Search every source without an incident.</span>
      </header>
      <SearchPanel
        id="knowledge"
        session={knowledgeSearch}
        onRetry={knowledgeSearch.run}
        actionsFor={(hit) => <RateMenu rating={hit.rating} onRate={(code) => knowledgeSearch.rate(hit, code)} />}
      />
    </>
  );
}
