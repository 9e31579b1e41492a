import type { SearchServices } from '../app/search-services.ts';
import type { Workspace } from '../store/workspace.ts';

/** What the exchange works with. */
export type Desk = Workspace & { services: SearchServices };
