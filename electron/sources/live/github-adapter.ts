import type { LiveSource } from '#shared/live-sources.ts';
import { objectsAt, textAt } from '../../intake/json.ts';
import { gitHubIssue } from '../importers/github.ts';
import { type Adapter, type NativeQuery, PAGE_SIZE } from './adapter.ts';

/** GitHub takes 256 characters of words, and five operators between them. */
const MOST_WORDS = 6;
const LONGEST_WORD = 38;

/** GitHub has no escape for a quote. */
const quoted = (text: string): string => `"${text.replace(/["\\\s]+/g, ' ').trim()}"`;

function writeSearch({ words, needsAllWords, filters }: NativeQuery, scope: string): string {
  const text = words
    .filter(({ length }) => length <= LONGEST_WORD)
    .slice(0, MOST_WORDS)
    .map(quoted)
    .join(needsAllWords ? ' ' : ' OR ');
  const qualifiers = filters.flatMap(({ field, values, isExcluded }) => {
    const written = values.map((value) => (/^[\w.-]+$/.test(value) ? value : quoted(value)));
    if (isExcluded) return written.map((value) => `-${field}:${value}`);
    // Only labels can be listed as alternatives. Other lists are left to the check on what comes back.
    return written.length === 1 || field === 'label' ? [`${field}:${written.join(',')}`] : [];
  });
  return [text, scope, 'is:issue', ...qualifiers].filter(Boolean).join(' ');
}

export function gitHubAdapter({ scope }: Extract<LiveSource, { adapter: 'github' }>): Adapter {
  const isOneRepository = /^repo:\S+$/.test(scope);
  return {
    attributes: {
      Label: { field: 'label' },
      Status: { field: 'state', values: { Open: ['open'], Closed: ['closed'] } },
      FixVersion: { field: 'milestone' },
    },
    headers: { Accept: 'application/vnd.github+json', 'X-GitHub-Api-Version': '2022-11-28' },

    async page(get, query, cursor = '1') {
      const { body, headers } = await get('/search/issues', {
        q: writeSearch(query, scope),
        per_page: String(PAGE_SIZE),
        page: cursor,
      });
      return {
        records: objectsAt(body, 'items').map((issue) => () => gitHubIssue(issue, isOneRepository)),
        isIncomplete: textAt(body, 'incomplete_results') === 'true',
        // Only the number is taken from the link, so the token never goes to an address that an answer chose.
        next: /[?&]page=(\d+)[^>]*>; rel="next"/.exec(headers.get('link') ?? '')?.[1],
      };
    },
  };
}
