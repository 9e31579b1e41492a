import './app.css';
import { useEffect } from 'react';
import { SignInAgain } from '../access/SignIn.tsx';
import { AttachmentViewer } from '../attachments/AttachmentViewer.tsx';
import { DraftEditor } from '../authoring/DraftEditor.tsx';
import { invalidate } from '../connection/query-cache.ts';
import { onChanged, studio } from '../connection/studio.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { KeyUserPage } from '../customer/KeyUserPage.tsx';
import { WizardPage } from '../customer/WizardPage.tsx';
import { openHandOverFiles } from '../hand-over/files.ts';
import { HubDialog } from '../hub/HubDialog.tsx';
import { syncHub, syncHubAfter } from '../hub/hub.ts';
import { IncidentPage } from '../incidents/IncidentPage.tsx';
import { KnowledgePage } from '../knowledge/KnowledgePage.tsx';
import { closeAppDialog, useAppDialog } from '../navigation/app-dialog.ts';
import { useNavigation } from '../navigation/navigation.ts';
import { SettingsPage } from '../settings/SettingsPage.tsx';
import { ImportDialog } from '../sources/ImportDialog.tsx';
import { SourcesPage } from '../sources/SourcesPage.tsx';
import { syncFolders, useSources } from '../sources/sources.ts';
import { ActivityTray } from '../ui/ActivityTray.tsx';
import { notify, showError } from '../ui/activity.ts';
import { Split } from '../ui/Split.tsx';
import { CommandPalette } from './CommandPalette.tsx';
import { runFromMenu } from './commands.ts';
import { DropZones } from './DropZones.tsx';
import { RoleDialog } from './RoleDialog.tsx';
import { Sidebar } from './Sidebar.tsx';
import { Welcome } from './Welcome.tsx';

const SYNC_INTERVAL_MS = 60_000;

async function showNotices(): Promise<void> {
  if (mayCall('workspace.notices'))
    for (const notice of await studio.call('workspace.notices', {})) notify(notice, { isLasting: true });
}

const sync = () => Promise.all([showNotices(), syncFolders(), syncHub()]);

/** The command line, or a hub's other users, may have written to the workspace meanwhile. */
const refresh = () => Promise.all([invalidate(['incidents', 'documents', 'definitions', 'hub'], 'others'), sync()]);

function CurrentPage() {
  const { page, incidentId, draftId } = useNavigation();
  if (page === 'wizard') return <WizardPage />;
  if (page === 'sources') return <SourcesPage />;
  if (page === 'settings') return <SettingsPage />;
  if (page === 'knowledge') return draftId ? <DraftEditor key={draftId} id={draftId} /> : <KnowledgePage />;
  if (!incidentId) return <Welcome />;
  if (isEngineer()) return <IncidentPage key={incidentId} incidentId={incidentId} />;
  return <KeyUserPage key={incidentId} incidentId={incidentId} />;
}

export function App() {
  const dialog = useAppDialog(({ open }) => open);
  // The sources are watched on every page, as a change to them makes the searches run again.
  useSources();

  useEffect(() => {
    const syncing = setInterval(refresh, SYNC_INTERVAL_MS);
    // An action that fails is shown here, so that no click handler has to catch for itself.
    function onRejection(event: PromiseRejectionEvent): void {
      event.preventDefault();
      showError(event.reason);
    }
    const listening = new AbortController();
    addEventListener('focus', refresh, { signal: listening.signal });
    addEventListener('unhandledrejection', onRejection, { signal: listening.signal });
    void sync();
    return () => {
      listening.abort();
      clearInterval(syncing);
    };
  }, []);
  useEffect(() => studio.onMenu(runFromMenu), []);
  useEffect(() => studio.onOpened(openHandOverFiles), []);
  useEffect(() => onChanged(syncHubAfter), []);

  return (
    <>
      <Split id="sidebar" orientation="horizontal" size={200} minSizes={[150, 760]}>
        <Sidebar />
        <main className="column">
          <CurrentPage />
        </main>
      </Split>
      <AttachmentViewer />
      <ImportDialog />
      {dialog === 'palette' && <CommandPalette />}
      {dialog === 'role' && <RoleDialog />}
      {dialog === 'hub' && <HubDialog onClose={closeAppDialog} />}
      <SignInAgain />
      <DropZones />
      <ActivityTray />
    </>
  );
}
