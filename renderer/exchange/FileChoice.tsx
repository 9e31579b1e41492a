import { Paperclip } from 'lucide-react';
import { isContainer } from '#shared/containers.ts';
import type { ConversationState } from '#shared/exchange/rules.ts';
import type { Side } from '#shared/exchange/transactions.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import { formatBytes } from '#shared/wording.ts';
import { Button } from '../ui/Button.tsx';
import { Check } from '../ui/Check.tsx';

export interface ChosenFiles {
  /** By attachment id, whether it is sent. One that the user has not touched is absent. */
  ticks: Record<number, boolean>;
  deleted: string[];
  redact: boolean;
}

export const listUnsent = (
  attachments: StoredAttachment[],
  { attachments: sent }: ConversationState,
): StoredAttachment[] =>
  attachments.filter((one) => one.sha256 && !isContainer(one) && !sent.some(({ sha256 }) => sha256 === one.sha256));

interface FileChoiceProps {
  unsent: StoredAttachment[];
  standing: ConversationState;
  side: Side;
  chosen: ChosenFiles;
  isTicked(attachment: StoredAttachment): boolean;
  /** False where the other side already sees the originals. */
  mayRedact: boolean;
  onChange(chosen: ChosenFiles): void;
  onAttach(): unknown;
}

export function FileChoice({
  unsent,
  standing,
  side,
  chosen,
  isTicked,
  mayRedact,
  onChange,
  onAttach,
}: FileChoiceProps) {
  const { ticks, deleted, redact } = chosen;
  return (
    <fieldset className="plain-list file-choice" aria-label="Attachments">
      {unsent.map((attachment) => (
        <Check
          key={attachment.id}
          checked={isTicked(attachment)}
          onChange={(tick) => onChange({ ...chosen, ticks: { ...ticks, [attachment.id]: tick } })}
        >
          <span className="truncate">Send {attachment.name}</span>{' '}
          <span className="count">{formatBytes(attachment.bytes)}</span>
        </Check>
      ))}
      {standing.attachments
        .filter(({ from }) => from === side)
        .map(({ id, name }) => (
          <Check
            key={id}
            checked={deleted.includes(id)}
            onChange={(tick) =>
              onChange({ ...chosen, deleted: tick ? [...deleted, id] : deleted.filter((other) => other !== id) })
            }
          >
            <span className="truncate muted">Take back {name}</span>
          </Check>
        ))}
      {mayRedact && unsent.some(isTicked) && (
        <Check checked={redact} onChange={(tick) => onChange({ ...chosen, redact: tick })}>
          Redact <span className="muted">secrets, hosts and addresses; what is not text is left out</span>
        </Check>
      )}
      <div>
        <Button variant="quiet" icon={Paperclip} onClick={onAttach}>
          Add a file…
        </Button>
      </div>
    </fieldset>
  );
}
