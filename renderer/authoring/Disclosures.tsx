import { ShieldAlert } from 'lucide-react';
import { useState } from 'react';
import { type Disclosure, describeDisclosure } from '#shared/authoring.ts';
import { Check } from '../ui/Check.tsx';

export function DisclosureList({ disclosures }: { disclosures: Disclosure[] }) {
  return (
    <ul className="plain-list remarks" aria-label="Not for customers">
      {[...new Set(disclosures.map(describeDisclosure))].map((text) => (
        <li key={text}>
          <ShieldAlert className="warning" />
          <span className="wrap">{text}</span>
        </li>
      ))}
    </ul>
  );
}

interface ConfirmationProps {
  disclosures: Disclosure[];
  isConfirmed: boolean;
  onChange(isConfirmed: boolean): void;
}

/** The check can be wrong, so someone who has looked may overrule it. */
export function DisclosureConfirmation({ disclosures, isConfirmed, onChange }: ConfirmationProps) {
  if (disclosures.length === 0) return null;
  return (
    <div>
      <DisclosureList disclosures={disclosures} />
      <Check checked={isConfirmed} onChange={onChange}>
        I have looked at these, and customers may see them
      </Check>
    </div>
  );
}

/** A confirmation holds for the disclosures that were shown, so an edit that brings another asks again. */
export function useConfirmation(disclosures: Disclosure[] = []) {
  const [confirmed, setConfirmed] = useState('');
  const shown = JSON.stringify(disclosures);
  return [confirmed === shown, (isConfirmed: boolean) => setConfirmed(isConfirmed ? shown : '')] as const;
}
