import { type ReactNode, useState } from 'react';
import { messageOf } from '#shared/errors.ts';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';

interface FormDialogProps {
  title: string;
  /** The label of the main button. */
  action: string;
  isReady?: boolean;
  /** The dialog closes when this resolves, and shows why if it fails. */
  onSubmit(): Promise<unknown>;
  onClose(): void;
  children: ReactNode;
}

export function FormDialog({ title, action, isReady = true, onSubmit, onClose, children }: FormDialogProps) {
  const [{ isBusy, problem }, setState] = useState({ isBusy: false, problem: '' });
  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    setState({ isBusy: true, problem: '' });
    onSubmit().then(onClose, (error: unknown) => setState({ isBusy: false, problem: messageOf(error) }));
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <form className="column dialog-form" onSubmit={submit}>
        <div className="dialog-body">{children}</div>
        <footer className="dialog-footer">
          <p className="grow wrap small strong" role="alert">
            {problem}
          </p>
          <Button type="submit" variant="primary" disabled={!isReady || isBusy}>
            {action}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}
