import { StudioError } from '#shared/errors.ts';
import type { LiveSource } from '#shared/live-sources.ts';
import { isJsonObject, type JsonObject, textAt, textsAt, valueAt } from '../../intake/json.ts';
import { makeDraft, ratingFromStars } from '../importers/draft.ts';
import { type Adapter, PAGE_SIZE } from './adapter.ts';

/** Any search that takes query parameters and answers with JSON. */
export function httpAdapter({ request, response, attributes }: Extract<LiveSource, { adapter: 'http' }>): Adapter {
  function readDocument(item: JsonObject) {
    const field = (path: string | undefined) => path && textAt(item, path);
    const values = Object.entries(attributes).map(([name, { field: parameter, path = parameter }]) => [
      name,
      [field(path), ...textsAt(item, path)],
    ]);
    return makeDraft({
      id: field(response.id),
      title: field(response.title),
      body: field(response.body),
      resolution: field(response.resolution),
      created: field(response.created),
      url: field(response.url),
      format: response.format,
      sourceRating: ratingFromStars(Number(field(response.stars))),
      attributes: Object.fromEntries(values),
    });
  }

  return {
    attributes: {},

    async page(get, { words, filters }, cursor = '0 0') {
      const [pages = 0, read = 0] = cursor.split(' ').map(Number);
      const parameters = new URLSearchParams({ ...request.fixed, [request.text]: words.join(' ') });
      for (const [name, value] of [
        [request.size, PAGE_SIZE],
        [request.page, pages + 1],
        [request.offset, read],
      ] as const)
        if (name) parameters.set(name, String(value));
      // There is no common way to say "not", so exclusions are applied to what comes back.
      for (const { field, values, isExcluded } of filters)
        for (const value of isExcluded ? [] : values) parameters.append(field, value);

      const { body } = await get('', parameters);
      const items = response.items ? valueAt(body, response.items) : body;
      if (!Array.isArray(items))
        throw new StudioError('bad-input', `The answer has no list at "${response.items ?? 'its top'}".`);
      const counted = response.total && textAt(body, response.total);
      const total = counted ? Number(counted) : undefined;
      const hasMore = total === undefined ? items.length >= PAGE_SIZE : read + items.length < total;
      const canPage = Boolean(request.page ?? request.offset) && items.length > 0;
      return {
        records: items.filter(isJsonObject).map((item) => () => readDocument(item)),
        next: hasMore && canPage ? `${pages + 1} ${read + items.length}` : undefined,
        isIncomplete: hasMore && !canPage,
      };
    },
  };
}
