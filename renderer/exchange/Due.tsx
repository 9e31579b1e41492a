import { Clock } from 'lucide-react';
import { formatDuration } from '#shared/wording.ts';
import { formatMoment } from '../ui/dates.ts';

export function Due({ time }: { time: string }) {
  const left = Date.parse(time) - Date.now();
  return (
    <span className={`row due ${left < 0 ? 'strong' : ''}`} title={`Response due ${formatMoment(time)}`}>
      <Clock />
      <span className="truncate">
        {left < 0 ? `Overdue by ${formatDuration(-left)}` : `Due in ${formatDuration(left)}`}
      </span>
    </span>
  );
}
