import type { ContractCoverage } from '#shared/exchange/conversation.ts';
import { nameKey } from '#shared/wording.ts';
import { definitionNamed } from '../definitions/definition-store.ts';
import { parseDate } from '../intake/dates.ts';
import type { Database } from '../store/database.ts';

interface Contract {
  id: string;
  from?: string;
  until?: string;
}

/** The free-form `contract` of a customer's record counts if it has a number. */
function readFreeFormContract(facts: Record<string, string>): Contract[] {
  const fact = (name: RegExp) => Object.entries(facts).find(([key]) => name.test(nameKey(key)))?.[1];
  const id = fact(/^(contract)?(id|number)$/);
  return id ? [{ id, from: fact(/(from|start)$/), until: fact(/(until|end|ends|expires)$/) }] : [];
}

const readDay = (date: string): string => parseDate(date).slice(0, 10);

export function checkCoverage(db: Database, customer: string, contractId = '', now = new Date()): ContractCoverage {
  const record = definitionNamed(db, 'customer', customer);
  const named = [...(record?.contracts ?? []), ...readFreeFormContract(record?.contract ?? {})].filter(
    ({ id }) => id.trim().toLowerCase() === contractId.trim().toLowerCase(),
  );
  const today = now.toISOString().slice(0, 10);
  const coverages = named.map(({ id, from, until }): ContractCoverage => {
    const say = (isCovered: boolean, fact: string) => ({ isCovered, reason: `The contract ${id} ${fact}.` });
    try {
      const first = from && readDay(from);
      const last = until && readDay(until);
      if (first && first > today) return say(false, `starts on ${first}`);
      if (last && last < today) return say(false, `ended on ${last}`);
      return say(true, last ? `runs until ${last}` : 'has no end');
    } catch {
      return say(false, 'has a date on record that cannot be read for certain');
    }
  });
  const unknown = { isCovered: false, reason: `No contract ${contractId} is on record for ${customer}.` };
  return coverages.find(({ isCovered }) => isCovered) ?? coverages[0] ?? unknown;
}
