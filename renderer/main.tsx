import './no-eval.ts';
import './ui/theme.css';
import './ui/controls.css';
import './ui/layout.css';
import './ui/overlays.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { messageOf } from '#shared/errors.ts';
import { App } from './app/App.tsx';
import { restoreNavigation } from './app/navigation.ts';
import { loadPreferences } from './connection/preferences.ts';
import { DocumentPage } from './search/DocumentPage.tsx';
import { documentOfWindow } from './search/document-window.ts';
import { ErrorState } from './ui/states.tsx';

const root = createRoot(document.getElementById('root') ?? document.body);

loadPreferences().then(
  () => {
    const shown = documentOfWindow();
    if (!shown) restoreNavigation();
    root.render(<StrictMode>{shown ? <DocumentPage document={shown} /> : <App />}</StrictMode>);
  },
  (error: unknown) => root.render(<ErrorState message={messageOf(error)} onRetry={() => location.reload()} />),
);
