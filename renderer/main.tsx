import './no-eval.ts';
import './ui/theme.css';
import './ui/controls.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { messageOf } from '#shared/errors.ts';
import { App } from './app/App.tsx';
import { restoreNavigation } from './app/navigation.ts';
import { loadPreferences } from './connection/preferences.ts';
import { ErrorState } from './ui/states.tsx';

const root = createRoot(document.getElementById('root') ?? document.body);

loadPreferences().then(
  () => {
    restoreNavigation();
    root.render(
      <StrictMode>
        <App />
      </StrictMode>,
    );
  },
  (error: unknown) => root.render(<ErrorState message={messageOf(error)} onRetry={() => location.reload()} />),
);
