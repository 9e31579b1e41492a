import { Trash2 } from 'lucide-react';
import type { Activity } from '#shared/incidents.ts';
import { ROLE_LABELS } from '#shared/roles.ts';
import { IconButton } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { RichText } from '../ui/RichText.tsx';

interface ActivityLogProps {
  activity: Activity[];
  onDeleteNote?(note: Activity): unknown;
}

/** The latest first. */
export function ActivityLog({ activity, onDeleteNote }: ActivityLogProps) {
  return (
    <ol className="plain-list stack activity" aria-label="Activity">
      {[...activity].reverse().map((entry) => {
        const { id, kind, by, author, time, text } = entry;
        const byline = `${author ? `${author} (${ROLE_LABELS[by]})` : ROLE_LABELS[by]} · ${formatMoment(time)}`;
        return kind === 'event' ? (
          <li key={id} className="small wrap">
            {text} <span className="muted">· {byline}</span>
          </li>
        ) : (
          <li key={id} className="card">
            <div className="row small">
              <span className="grow">
                <span className="strong">
                  {kind === 'note' ? 'Internal note' : by === 'engineer' ? 'Reply' : 'Comment'}
                </span>{' '}
                <span className="muted">· {byline}</span>
              </span>
              {kind === 'note' && (
                <IconButton icon={Trash2} label="Delete the note" onClick={() => onDeleteNote?.(entry)} />
              )}
            </div>
            <RichText text={text} format={kind === 'message' && by === 'engineer' ? 'markdown' : 'text'} />
          </li>
        );
      })}
    </ol>
  );
}
