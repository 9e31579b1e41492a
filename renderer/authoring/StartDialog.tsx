import { useState } from 'react';
import type { AuthoredType } from '#shared/authoring.ts';
import { documentKey, type Origin } from '#shared/documents.ts';
import { useOperation } from '../connection/useOperation.ts';
import { Check } from '../ui/Check.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Pending } from '../ui/states.tsx';
import { startDraft, WRITE_LABELS } from './drafts.ts';

export function StartDialog({ type, origin, onClose }: { type: AuthoredType; origin: Origin; onClose(): void }) {
  const related = useOperation(
    'authoring.relatedOrigins',
    { source: origin.source, id: origin.id },
    { ignoresOthers: true },
  );
  const [others, setOthers] = useState<Origin[]>([]);
  return (
    <FormDialog
      title={WRITE_LABELS[type]}
      action="Start writing"
      onSubmit={() => startDraft(type, [origin, ...others])}
      onClose={onClose}
    >
      <p className="wrap">
        It starts filled from{' '}
        <span className="strong">
          {origin.id} {origin.title}
        </span>
        , and links back to it.
      </p>
      {!related.value && <Pending {...related} />}
      {!!related.value?.length && (
        <fieldset className="plain-list">
          <legend className="count">Tick those that are about the same fault</legend>
          {related.value.map((other) => (
            <Check
              key={documentKey(other)}
              title={other.title}
              checked={others.includes(other)}
              onChange={(isTicked) =>
                setOthers(isTicked ? [...others, other] : others.filter((kept) => kept !== other))
              }
            >
              <span className="count">{other.id}</span> <span className="truncate">{other.title}</span>
            </Check>
          ))}
        </fieldset>
      )}
    </FormDialog>
  );
}
