import { Cloud, CloudOff } from 'lucide-react';
import { describeHubStatus } from '#shared/replica.ts';
import { COMMANDS } from '../app/commands.ts';
import { useHub } from './hub.ts';

export function HubButton() {
  const { status } = useHub();
  if (!status) return null;
  return (
    <button type="button" className="nav-item" title="Hub" onClick={COMMANDS.hub}>
      {status.problem ? <CloudOff /> : <Cloud />}
      <span className="truncate">{describeHubStatus(status)}</span>
    </button>
  );
}
