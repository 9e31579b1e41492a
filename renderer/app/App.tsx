import './app.css';
import { useEffect } from 'react';
import { AttachmentViewer } from '../attachments/AttachmentViewer.tsx';
import { studio } from '../connection/studio.ts';
import { IncidentPage } from '../incidents/IncidentPage.tsx';
import { refreshQueue } from '../incidents/queue.ts';
import { KnowledgePage } from '../search/KnowledgePage.tsx';
import { refreshRatingCodes } from '../search/rating-codes.ts';
import { SettingsPage } from '../settings/SettingsPage.tsx';
import { ImportDialog } from '../sources/ImportDialog.tsx';
import { SourcesPage } from '../sources/SourcesPage.tsx';
import { refreshSources, syncFolders } from '../sources/store.ts';
import { ActivityTray } from '../ui/ActivityTray.tsx';
import { showError } from '../ui/activity.ts';
import { Split } from '../ui/Split.tsx';
import { CommandPalette } from './CommandPalette.tsx';
import { COMMANDS } from './commands.ts';
import { DropZones } from './DropZones.tsx';
import { useNavigation } from './navigation.ts';
import { Sidebar } from './Sidebar.tsx';
import { Welcome } from './Welcome.tsx';

const SYNC_INTERVAL_MS = 60_000;

export function App() {
  const { page, incidentId } = useNavigation();

  useEffect(() => studio.onMenu((command) => COMMANDS[command]()), []);
  useEffect(() => {
    // The command line may have written to the workspace while the window was in the background.
    const refresh = () => Promise.all([refreshQueue(), refreshSources(), refreshRatingCodes(), syncFolders()]);
    const syncing = setInterval(syncFolders, SYNC_INTERVAL_MS);
    // An action that fails is shown here, so that no click handler has to catch for itself.
    function onRejection(event: PromiseRejectionEvent): void {
      event.preventDefault();
      showError(event.reason);
    }
    const listening = new AbortController();
    addEventListener('focus', refresh, { signal: listening.signal });
    addEventListener('unhandledrejection', onRejection, { signal: listening.signal });
    void refresh();
    return () => {
      listening.abort();
      clearInterval(syncing);
    };
  }, []);

  return (
    <>
      <Split id="sidebar" orientation="horizontal" size={200} minSizes={[150, 760]}>
        <Sidebar />
        <main className="column">
          {page === 'incidents' &&
            (incidentId ? <IncidentPage key={incidentId} incidentId={incidentId} /> : <Welcome />)}
          {page === 'knowledge' && <KnowledgePage />}
          {page === 'sources' && <SourcesPage />}
          {page === 'settings' && <SettingsPage />}
        </main>
      </Split>
      <AttachmentViewer />
      <ImportDialog />
      <CommandPalette />
      <DropZones />
      <ActivityTray />
    </>
  );
}
