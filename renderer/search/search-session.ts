import { create } from 'zustand';
import { type AttributeValue, attributeKey } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import { type DocumentRef, documentKey } from '#shared/documents.ts';
import { describeError } from '#shared/errors.ts';
import { LIMITS } from '#shared/limits.ts';
import type {
  Criterion,
  CriterionMode,
  SearchRequest,
  SearchResult,
  SearchSubject,
  SearchTerms,
} from '#shared/search.ts';
import { studio } from '../connection/studio.ts';

const PAGE = 30;
const MOST_HITS = 1_000;

export const NO_TERMS: SearchTerms = { text: '', criteria: [], onlySimilar: false };

export interface SearchState {
  incidentId?: string;
  about?: SearchSubject;
  /** What the search starts from, and goes back to. */
  suggested: SearchTerms;
  terms: SearchTerms;
  category?: string;
  source?: string;
  sort: SearchRequest['sort'];
  limit: number;
  result?: SearchResult;
  error?: string;
  isBusy: boolean;
  selectedKey?: string;
}

const BLANK: SearchState = {
  suggested: NO_TERMS,
  terms: NO_TERMS,
  sort: { by: 'correlation', reversed: false },
  limit: PAGE,
  isBusy: false,
};

/** The search that an incident suggests, and the user's own terms if they were saved. */
type Suggestion = Pick<SearchState, 'about' | 'category' | 'suggested'> & { saved?: SearchTerms | null };

const describeSuggestion = ({ about, category, suggested }: Suggestion): string =>
  JSON.stringify([about, category, suggested]);

/** Values that the terms lack, as from attachments that came later, are offered below the terms' own. */
export const withOffers = (terms: SearchTerms, offers: Criterion[]): SearchTerms => ({
  ...terms,
  criteria: uniqueBy([...terms.criteria, ...offers], attributeKey).slice(0, LIMITS.criteriaPerSearch),
});

/**
 * One search panel's state. Its results are not in the query cache: they arrive in parts, and they must keep their
 * order when a vote changes the ranking. `onEdit` gets each change that the user makes, and null for a reset.
 */
export function createSearchSession(
  client: SearchRequest['client'],
  onEdit: (terms: SearchTerms | null, incidentId?: string) => void = () => {},
) {
  const useStore = create<SearchState>(() => BLANK);
  const { getState, setState } = useStore;
  let running: { controller: AbortController; hasAnswered: boolean; isOutdated: boolean } | undefined;

  /**
   * Changes that come before the stored sources have answered wait for that answer, so that searches do not pile up.
   * No answer to a search that has changed since is ever shown.
   */
  function run(): void {
    if (running && !running.hasAnswered) {
      running.isOutdated = true;
      return;
    }
    running?.controller.abort();
    const own = { controller: new AbortController(), hasAnswered: false, isOutdated: false };
    running = own;
    function show(state: Partial<SearchState>): void {
      if (running !== own) return;
      own.hasAnswered = true;
      if (own.isOutdated) run();
      else setState(state);
    }
    const { terms, about, category, source, sort, limit, incidentId } = getState();
    setState({ isBusy: true });
    studio
      .call(
        'search.run',
        { ...terms, about, category, client, source, sort, limit, incidentId },
        { signal: own.controller.signal, onProgress: ({ partial }) => show({ result: partial, error: undefined }) },
      )
      .then(
        (result) => show({ result, error: undefined, isBusy: false }),
        (error: unknown) => show({ result: undefined, error: describeError(error), isBusy: false }),
      );
  }

  function change(state: Partial<SearchState>): void {
    setState({ limit: PAGE, selectedKey: undefined, ...state });
    run();
  }

  function edit(part: Partial<SearchTerms>): void {
    const terms = { ...getState().terms, ...part };
    change({ terms });
    onEdit(terms, getState().incidentId);
  }

  return {
    client,
    useStore,
    run,
    change,
    edit,

    clear(incidentId?: string): void {
      running?.controller.abort();
      running = undefined;
      setState({ ...BLANK, incidentId }, true);
    },

    /** Searches anew only if the suggestion has changed, and keeps the terms that the user has edited. */
    suggest(suggestion: Suggestion): void {
      const state = getState();
      const isFirst = state.suggested === NO_TERMS;
      if (!isFirst && describeSuggestion(suggestion) === describeSuggestion(state)) return;
      const { about, category, suggested, saved } = suggestion;
      const own = state.terms === state.suggested ? saved : state.terms;
      change({ about, category, suggested, terms: own ? withOffers(own, suggested.criteria) : suggested });
    },
    reset(): void {
      change({ terms: getState().suggested, source: undefined });
      onEdit(null, getState().incidentId);
    },

    setMode({ name, value }: AttributeValue, mode: CriterionMode): void {
      const { criteria } = getState().terms;
      const position = criteria.findIndex((criterion) => attributeKey(criterion) === attributeKey({ name, value }));
      const others = criteria.filter((_, index) => index !== position);
      const wasOff = (criteria[position]?.mode ?? 'off') === 'off';
      // A newly chosen value joins the ticked ones at the top, where it can be seen.
      const at = wasOff
        ? others.reduce((last, other, index) => (other.mode === 'off' ? last : index + 1), 0)
        : position;
      edit({ criteria: [...others.slice(0, at), { name, value, mode }, ...others.slice(at)] });
    },

    loadMore(): void {
      const { result, limit } = getState();
      if (result?.hits.length !== limit || limit >= MOST_HITS) return;
      setState({ limit: limit + PAGE });
      run();
    },

    select: (document: DocumentRef): void => setState({ selectedKey: documentKey(document) }),

    async rate({ source, id }: DocumentRef, code: string | null): Promise<void> {
      const rating = await studio.call('ratings.vote', {
        document: { source, id },
        code,
        incidentId: getState().incidentId,
        text: getState().terms.text,
      });
      const rated = (result: SearchResult) =>
        result.hits.map((hit) => (hit.source === source && hit.id === id ? { ...hit, rating } : hit));
      setState(({ result }) => ({ result: result && { ...result, hits: rated(result) } }));
    },
  };
}

export type SearchSession = ReturnType<typeof createSearchSession>;

/** The first hit, until the user picks another. */
export const findSelectedHit = ({ result, selectedKey }: SearchState) =>
  result?.hits.find((hit) => documentKey(hit) === selectedKey) ?? result?.hits[0];

export const asksAnything = ({ about, terms }: SearchState): boolean =>
  Boolean(about || terms.text.trim()) || terms.criteria.some(({ mode }) => mode !== 'off');
