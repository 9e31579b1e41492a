import { X } from 'lucide-react';
import type { FileGrant } from '#shared/bridge.ts';
import { studio } from '../connection/studio.ts';
import { Button, IconButton } from './Button.tsx';

interface FileFieldProps {
  label: string;
  file?: FileGrant;
  onChange(file: FileGrant | undefined): void;
}

export function FileField({ label, file, onChange }: FileFieldProps) {
  return (
    <div className="row">
      <span className="grow truncate">
        {label} <span className="muted">{file?.name}</span>
      </span>
      {file && <IconButton icon={X} label={`Remove: ${label}`} onClick={() => onChange(undefined)} />}
      <Button
        aria-label={`Choose: ${label}`}
        onClick={async () => onChange((await studio.chooseFiles(false))[0] ?? file)}
      >
        Choose…
      </Button>
    </div>
  );
}
