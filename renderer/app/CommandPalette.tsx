import { Command } from 'cmdk';
import { MENU_COMMANDS, type MenuCommand } from '#shared/bridge.ts';
import { nameIncident } from '#shared/incidents.ts';
import { useQueue } from '../incidents/queue.ts';
import { closeAppDialog } from '../navigation/app-dialog.ts';
import { navigate } from '../navigation/navigation.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { COMMANDS, mayRun } from './commands.ts';
import { listViewersPages } from './pages.ts';

const MODIFIER = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl+';

function Item({ label, hint, run }: { label: string; hint?: string; run(): unknown }) {
  function onSelect(): void {
    closeAppDialog();
    run();
  }
  return (
    <Command.Item className="menu-item" value={`${label} ${hint ?? ''}`} onSelect={onSelect}>
      <span className="truncate">{label}</span>
      <span className="count">{hint}</span>
    </Command.Item>
  );
}

export function CommandPalette() {
  const incidents = useQueue().value;
  const commands = (Object.keys(MENU_COMMANDS) as MenuCommand[]).filter(
    (command) => command !== 'palette' && mayRun(command),
  );
  return (
    <Dialog title="Commands and incidents" size="bare" onClose={closeAppDialog}>
      <Command className="palette" label="Commands and incidents" loop>
        <Command.Input placeholder="Type a command or an incident" data-autofocus />
        <Command.List>
          <Command.Empty className="state muted">Nothing by that name.</Command.Empty>
          <Command.Group heading="Commands">
            {commands.map((command) => {
              const { label, key } = MENU_COMMANDS[command];
              return <Item key={command} label={label} hint={key && MODIFIER + key} run={COMMANDS[command]} />;
            })}
            {listViewersPages().map(({ page, label }) => (
              <Item key={page} label={`Go to ${label}`} run={() => navigate({ page })} />
            ))}
          </Command.Group>
          <Command.Group heading="Incidents">
            {incidents?.map((incident) => (
              <Item
                key={incident.id}
                label={nameIncident(incident)}
                hint={incident.id}
                run={() => navigate({ page: 'incidents', incidentId: incident.id })}
              />
            ))}
          </Command.Group>
        </Command.List>
      </Command>
    </Dialog>
  );
}
