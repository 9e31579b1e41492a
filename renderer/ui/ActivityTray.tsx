import { CircleAlert, X } from 'lucide-react';
import { dismiss, useActivity } from './activity.ts';
import { Button, IconButton } from './Button.tsx';

export function ActivityTray() {
  const { tasks, notices } = useActivity();
  return (
    <section className="tray" aria-label="Activity" aria-live="polite">
      {tasks.map(({ id, title, progress, cancel }) => (
        <div key={id} className="toast">
          <div className="grow">
            <div className="truncate">{title}</div>
            <progress aria-label={title} value={progress?.fraction} />
            <div className="truncate muted small">{progress?.label ?? 'Starting…'}</div>
          </div>
          <Button onClick={cancel}>Cancel</Button>
        </div>
      ))}
      {notices.map(({ id, message, isError, undo }) => (
        <div key={id} className="toast" role={isError ? 'alert' : undefined}>
          {isError && <CircleAlert />}
          <p className="grow wrap">{message}</p>
          {undo && <Button onClick={() => undo().then(() => dismiss(id))}>Undo</Button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </section>
  );
}
