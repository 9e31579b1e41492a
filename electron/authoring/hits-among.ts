import type { InputOf } from '#shared/contract.ts';
import { type Hit, searchRequestSchema } from '#shared/search.ts';
import type { SearchServices } from '../app/search-services.ts';
import { searchStored } from '../search/middleware.ts';
import type { Visibility } from '../sources/repository.ts';

/** For the studio's own questions, such as which articles there are. No routing applies, and no live source is asked. */
export async function hitsAmong(
  services: SearchServices,
  isVisible: Visibility['isVisible'],
  request: InputOf<'search.run'>,
): Promise<Hit[]> {
  const { allows } = services.documents;
  const accessOf: SearchServices['accessOf'] = () => ({
    includes: allows,
    isVisible: (source, type, status) => allows(source) && isVisible(source, type, status),
    indexes: services.indexes(),
    live: [],
  });
  return (await searchStored({ ...services, accessOf }, searchRequestSchema.parse(request))).hits;
}
