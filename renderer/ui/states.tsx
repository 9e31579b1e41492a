import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './Button.tsx';

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  hint?: string;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, hint, children }: EmptyStateProps) {
  return (
    <div className="state">
      {Icon && <Icon className="state-icon" />}
      <p className="strong">{title}</p>
      {hint && <p className="muted wrap">{hint}</p>}
      {children && <div className="row">{children}</div>}
    </div>
  );
}

/** Fades in late, so that quick answers do not flicker. */
export function Loading() {
  return (
    <div className="state loading muted" role="status">
      Loading…
    </div>
  );
}

export function ErrorState({ message, onRetry }: { message: string; onRetry?(): void }) {
  return (
    <div className="column" role="alert">
      <EmptyState icon={CircleAlert} title="That did not work" hint={message}>
        {onRetry && <Button onClick={onRetry}>Try again</Button>}
      </EmptyState>
    </div>
  );
}

/** What to show in place of something that has not arrived. */
export const Pending = ({ error, reload }: { error?: string; reload?(): void }) =>
  error ? <ErrorState message={error} onRetry={reload} /> : <Loading />;
