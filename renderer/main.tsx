import './no-eval.ts';
import './ui/theme.css';
import './ui/controls.css';
import './ui/layout.css';
import './ui/overlays.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { describeError } from '#shared/errors.ts';
import { SignInPage } from './access/SignIn.tsx';
import { App } from './app/App.tsx';
import { listViewersPages } from './app/pages.ts';
import { queryClient } from './connection/query-cache.ts';
import { useSignedOut } from './connection/viewer.ts';
import { DocumentPage } from './documents/DocumentPage.tsx';
import { findDocumentOfWindow } from './documents/document-window.ts';
import { restoreNavigation } from './navigation/navigation.ts';
import { loadPreferences } from './ui/preferences.ts';
import { ErrorState } from './ui/states.tsx';

const root = createRoot(document.getElementById('root') ?? document.body);

loadPreferences().then(
  () => {
    const shown = findDocumentOfWindow();
    if (!shown) restoreNavigation(listViewersPages().map(({ page }) => page));
    root.render(
      <StrictMode>
        <QueryClientProvider client={queryClient}>
          {shown ? <DocumentPage document={shown} /> : <App />}
        </QueryClientProvider>
      </StrictMode>,
    );
  },
  (error: unknown) =>
    root.render(
      useSignedOut.getState() ? (
        <SignInPage />
      ) : (
        <ErrorState message={describeError(error)} onRetry={() => location.reload()} />
      ),
    ),
);
