import { storedClasses } from '../../definitions/cim-class-store.ts';
import { definitionsOf } from '../../definitions/definition-store.ts';
import type { Database } from '../../store/database.ts';
import type { ContextProvider } from '../provider.ts';
import { listProviders } from './index.ts';
import { mappingProvider } from './mapping/mapping-provider.ts';

/** A user's mappings come before the built-in providers. */
export const providersIn = (db: Database): ContextProvider[] => [
  ...definitionsOf(db, 'mapping').map((mapping) => mappingProvider(mapping)),
  ...listProviders(storedClasses(db)),
];
