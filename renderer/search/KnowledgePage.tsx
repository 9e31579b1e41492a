import { useEffect, useState } from 'react';
import { useAnswer } from '../connection/useAnswer.ts';
import { useSources } from '../sources/store.ts';
import { Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { RateMenu } from './RateMenu.tsx';
import { ReviewQueue } from './ReviewQueue.tsx';
import { SearchPanel } from './SearchPanel.tsx';
import { createSearchSession } from './search-session.ts';

const knowledgeSearch = createSearchSession('knowledge');

useSources.subscribe(({ revision }, before) => {
  if (revision !== before.revision && knowledgeSearch.useStore.getState().result)
    knowledgeSearch.change({ source: undefined });
});

export function KnowledgePage() {
  const [tab, setTab] = useState<'search' | 'reviews'>('search');
  const reviews = useAnswer('ratings.reviewQueue', {});
  useEffect(() => knowledgeSearch.run(), []);
  const tabs = [
    { id: 'search', label: 'Search' },
    { id: 'reviews', label: 'Review queue', count: reviews.value?.length },
  ] as const;
  return (
    <>
      <header className="identification">
        <h1>Knowledge</h1>
      </header>
      <Tabs label="Knowledge" tabs={[...tabs]} value={tab} onChange={(next) => setTab(next)}>
        {tab === 'reviews' &&
          (reviews.value ? <ReviewQueue items={reviews.value} onChange={reviews.reload} /> : <Pending {...reviews} />)}
        {tab === 'search' && (
          <SearchPanel
            id="knowledge"
            session={knowledgeSearch}
            onRetry={knowledgeSearch.run}
            actionsFor={(hit) => (
              <RateMenu rating={hit.rating} onRate={(code) => knowledgeSearch.rate(hit, code).then(reviews.reload)} />
            )}
          />
        )}
      </Tabs>
    </>
  );
}
