import { authoringHandlers } from '../authoring/handlers.ts';
import { upkeepHandlers } from '../maintenance/handlers.ts';
import type { Workspace } from '../store/workspace.ts';
import { handOverHandlers } from '../sync/files/handlers.ts';
import { hubHandlers } from '../sync/hub/at-hub/handlers.ts';
import { linkHandlers } from '../sync/hub/at-studio/handlers.ts';
import type { SearchServices } from './search-services.ts';

/** The operations that write, share and look after what the workspace knows. */
export const wireSharing = (workspace: Workspace, services: SearchServices) => ({
  ...authoringHandlers(services),
  ...handOverHandlers(workspace, services),
  ...hubHandlers(services),
  ...linkHandlers(workspace, services),
  ...upkeepHandlers(workspace, services),
});
