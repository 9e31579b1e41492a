import type { LiveSource } from '#shared/live-sources.ts';
import { objectsAt, textAt } from '../../intake/json.ts';
import { jiraIssue } from '../importers/jira-json.ts';
import { type Adapter, type NativeQuery, PAGE_SIZE } from './adapter.ts';

const FIELDS =
  'summary,description,created,updated,comment,issuelinks,issuetype,status,priority,resolution,project,components,versions,fixVersions,labels,assignee';

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\s+/g, ' ')}"`;

function writeJql({ words, needsAllWords, filters }: NativeQuery, scope: string | undefined): string {
  // Each word is a phrase of its own, in which no character is an operator of Jira's text search.
  const text = words.map((word) => `text ~ ${quoted(quoted(word))}`).join(needsAllWords ? ' AND ' : ' OR ');
  const clauses = filters.map(({ field, values, isExcluded }) => {
    const list = `(${values.map(quoted).join(', ')})`;
    return isExcluded ? `${field} NOT IN ${list} OR ${field} IS EMPTY` : `${field} IN ${list}`;
  });
  // Jira Cloud refuses a query that nothing bounds.
  return (
    [scope, text, ...clauses]
      .filter(Boolean)
      .map((clause) => `(${clause})`)
      .join(' AND ') || 'created >= "1970-01-02"'
  );
}

export function jiraAdapter({ adapter, scope }: Extract<LiveSource, { adapter: `jira${string}` }>): Adapter {
  const isCloud = adapter === 'jira-cloud';
  const priorities = { 'Very high': ['Highest'], High: ['High'], Medium: ['Medium'], Low: ['Low', 'Lowest'] };
  return {
    attributes: {
      Category: { field: 'issuetype' },
      Status: { field: 'status' },
      Priority: { field: 'priority', values: priorities },
      Product: { field: 'project' },
      Component: { field: 'component' },
      Version: { field: 'affectedVersion' },
      FixVersion: { field: 'fixVersion' },
      Label: { field: 'labels' },
    },

    async page(get, query, cursor) {
      const common = { jql: writeJql(query, scope), fields: FIELDS, maxResults: String(PAGE_SIZE) };
      const { body } = await (isCloud
        ? get('/rest/api/3/search/jql', { ...common, nextPageToken: cursor })
        : get('/rest/api/2/search', { ...common, startAt: cursor, validateQuery: 'false' }));
      const issues = objectsAt(body, 'issues');
      const records = issues.map((issue) => () => jiraIssue(issue));
      if (isCloud)
        return { records, next: textAt(body, 'isLast') === 'true' ? undefined : textAt(body, 'nextPageToken') };
      // The server may give fewer than were asked for.
      const total = Number(textAt(body, 'total') ?? 0);
      const read = Number(cursor ?? 0) + issues.length;
      return { records, next: issues.length && read < total ? String(read) : undefined };
    },
  };
}
