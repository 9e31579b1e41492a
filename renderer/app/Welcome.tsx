import { Cloud, FileSearch, FlaskConical, Import, LifeBuoy, PackageOpen } from 'lucide-react';
import { account, isEngineer } from '../connection/viewer.ts';
import { mayRun, runFromMenu } from './commands.ts';

const ENGINEERS_CHOICES = [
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

const KEY_USERS_CHOICES = [
  {
    command: 'new-incident',
    icon: LifeBuoy,
    title: 'Report a problem',
    text: 'Answer a few questions, see what helps, and create an incident if nothing does.',
  },
  {
    command: 'open-file',
    icon: PackageOpen,
    title: 'Open a file from the vendor',
    text: 'A knowledge pack to search without a network, or an incident with its answer.',
  },
  {
    command: 'hub',
    icon: Cloud,
    title: 'Join the vendor’s hub',
    text: 'Keep an offline copy of what is released for you, and send ratings back.',
  },
] as const;

export function Welcome() {
  const choices = [...(isEngineer() ? ENGINEERS_CHOICES : KEY_USERS_CHOICES)].filter(
    ({ command }) => command === 'new-incident' || mayRun(command),
  );
  return (
    <div className="welcome">
      <h1>See what happened. Find what solved it.</h1>
      <p className="muted">
        {account.user ? 'What you add here is shared through the hub.' : 'Everything stays on this computer.'} You can
        also drop files anywhere in this window.
      </p>
      <div className="welcome-choices">
        {choices.map(({ command, icon: Icon, title, text }) => (
          <button key={command} type="button" className="welcome-choice" onClick={() => runFromMenu(command)}>
            <Icon />
            <span className="strong">{title}</span>
            <span className="muted">{text}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
