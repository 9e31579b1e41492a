import { FileSearch, FlaskConical, Import } from 'lucide-react';
import { COMMANDS } from './commands.ts';

const CHOICES = [
  {
    command: 'open-sample',
    icon: FlaskConical,
    title: 'Open the sample',
    text: 'Made-up incidents and a few hundred solutions to try the studio on.',
  },
  {
    command: 'import',
    icon: Import,
    title: 'Import my tickets',
    text: 'A tracker’s export or a folder of articles, to search for what solved it before.',
  },
  {
    command: 'analyse-files',
    icon: FileSearch,
    title: 'Analyse files',
    text: 'The logs and other attachments of an incident, as a graph with its findings.',
  },
] as const;

export function Welcome() {
  return (
    <div className="welcome">
      <h1>See what happened. Find what solved it.</h1>
      <p className="muted">Everything stays on this computer. You can also drop files anywhere in this window.</p>
      <div className="welcome-choices">
        {CHOICES.map(({ command, icon: Icon, title, text }) => (
          <button key={command} type="button" className="welcome-choice" onClick={COMMANDS[command]}>
            <Icon />
            <span className="strong">{title}</span>
            <span className="muted">{text}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
