import { Cloud, CloudOff } from 'lucide-react';
import { describeHubStatus } from '#shared/replica.ts';
import { openAppDialog } from '../navigation/app-dialog.ts';
import { useHubStatus } from './hub.ts';

export function HubButton() {
  const status = useHubStatus();
  if (!status) return null;
  return (
    <button type="button" className="nav-item" title="Hub" onClick={() => openAppDialog('hub')}>
      {status.problem ? <CloudOff /> : <Cloud />}
      <span className="truncate">{describeHubStatus(status)}</span>
    </button>
  );
}
