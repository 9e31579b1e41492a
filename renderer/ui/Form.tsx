import { type ReactNode, useState } from 'react';
import { describeError } from '#shared/errors.ts';
import { Button } from './Button.tsx';

export interface FormProps {
  /** The label of the main button. */
  action: string;
  isReady?: boolean;
  /** If it fails, the form shows why. */
  onSubmit(): Promise<unknown>;
  children: ReactNode;
}

export function Form({ action, isReady = true, onSubmit, children }: FormProps) {
  const [{ isBusy, problem }, setState] = useState({ isBusy: false, problem: '' });
  function submit(event: { preventDefault(): void }): void {
    event.preventDefault();
    setState({ isBusy: true, problem: '' });
    onSubmit().then(
      () => setState({ isBusy: false, problem: '' }),
      (error: unknown) => setState({ isBusy: false, problem: describeError(error) }),
    );
  }
  return (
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
  );
}

/** The values of a form's text fields, and the props that tie a field to its value. */
export function useFields<Fields extends Record<string, string>>(initial: Fields) {
  const [fields, setFields] = useState(initial);
  const bind = (name: keyof Fields) => ({
    value: fields[name],
    onChange: ({ target }: { target: { value: string } }) =>
      setFields((before) => ({ ...before, [name]: target.value })),
  });
  return [fields, bind] as const;
}

export type Bind<Fields extends Record<string, string>> = ReturnType<typeof useFields<Fields>>[1];
