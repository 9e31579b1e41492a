import './no-eval.ts';
import './ui/theme.css';
import './ui/controls.css';
import './ui/layout.css';
import './ui/overlays.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { messageOf } from '#shared/errors.ts';
import { SignInPage } from './access/SignIn.tsx';
import { App } from './app/App.tsx';
import { restoreNavigation } from './app/navigation.ts';
import { pagesOfViewer } from './app/pages.ts';
import { loadPreferences } from './connection/preferences.ts';
import { useSignedOut } from './connection/viewer.ts';
import { DocumentPage } from './search/DocumentPage.tsx';
import { documentOfWindow } from './search/document-window.ts';
import { ErrorState } from './ui/states.tsx';

const root = createRoot(document.getElementById('root') ?? document.body);

loadPreferences().then(
  () => {
    const shown = documentOfWindow();
    if (!shown) restoreNavigation(pagesOfViewer().map(({ page }) => page));
    root.render(<StrictMode>{shown ? <DocumentPage document={shown} /> : <App />}</StrictMode>);
  },
  (error: unknown) =>
    root.render(
      useSignedOut.getState() ? (
        <SignInPage />
      ) : (
        <ErrorState message={messageOf(error)} onRetry={() => location.reload()} />
      ),
    ),
);
