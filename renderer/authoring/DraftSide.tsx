import { CircleCheck, CircleDashed, Copy } from 'lucide-react';
import type { Draft, DraftCheck, DraftContent } from '#shared/authoring.ts';
import { documentKey } from '#shared/documents.ts';
import { DocumentLink, DocumentLinks } from '../documents/DocumentLink.tsx';
import { AttributeChoices } from '../ui/AttributeChoices.tsx';
import { DisclosureList } from './Disclosures.tsx';

export function Remarks({ check: { gaps, duplicates } }: { check: DraftCheck }) {
  return (
    <ul className="plain-list remarks">
      {gaps.map((gap) => (
        <li key={gap}>
          <CircleDashed className="warning" /> {gap}
        </li>
      ))}
      {duplicates.map((other) => (
        <li key={documentKey(other)}>
          <Copy className="warning" />
          <span>
            Nearly the same as <DocumentLink document={other} />
          </span>
        </li>
      ))}
    </ul>
  );
}

interface DraftSideProps {
  draft: Draft;
  check: DraftCheck;
  onEdit(content: Partial<DraftContent>): unknown;
}

export function DraftSide({ draft, check, onEdit }: DraftSideProps) {
  const isClean = check.gaps.length + check.duplicates.length + check.disclosures.length === 0;
  return (
    <aside className="scroll stack draft-side">
      <section aria-label="Checks">
        <h3>Checks</h3>
        {isClean && (
          <p className="check small">
            <CircleCheck className="muted" /> Nothing is missing or out of place.
          </p>
        )}
        <Remarks check={check} />
        <DisclosureList disclosures={check.disclosures} />
      </section>
      <section>
        <h3>Attributes</h3>
        <AttributeChoices
          kept={draft.attributes}
          offered={draft.offered}
          onChange={(attributes) => onEdit({ attributes })}
        />
      </section>
      {draft.origins.length > 0 && (
        <section className="small" aria-label="Written from">
          <h3>Written from</h3>
          <DocumentLinks documents={draft.origins} />
        </section>
      )}
    </aside>
  );
}
