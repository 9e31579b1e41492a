import { type AttributeValue, attributeLabel, attributeValueKey } from '#shared/attributes.ts';
import type { Disclosure } from '#shared/authoring.ts';
import { compareText, uniqueBy } from '#shared/collections.ts';
import { CUSTOMER_ATTRIBUTE, isSameCustomer } from '#shared/roles.ts';
import { shorten } from '#shared/wording.ts';
import { isSecretName, REDACTED, redactSecrets } from '../context/extraction/secrets.ts';
import { definitionsOf } from '../definitions/definition-store.ts';
import type { EmbeddedRepositories } from '../sources/embedded/embedded-repository.ts';
import type { Database } from '../store/database.ts';
import { listIncidents } from './incident-store.ts';

const MAIL_ADDRESS = /(?<![\w.+-])[\w.+-]{1,64}@(?:[\w-]{1,63}\.){1,10}[a-z]{2,}\b/gi;
/** A customer is often named without it. */
const LEGAL_FORM = /[ ,]+(?:inc|ltd|llc|plc|corp|co|gmbh|ag|kg|se|sa|bv|ab|oy)\.?$/i;
export const MOST_DISCLOSURES = 50;

/** Every customer that the workspace knows of, from its records, incidents and documents. */
export function gatherCustomerNames(db: Database, embedded: EmbeddedRepositories, except: string[] = []): string[] {
  const names = [
    ...definitionsOf(db, 'customer').map(({ name }) => name),
    ...listIncidents(db).map(({ requester }) => requester.trim()),
    ...embedded
      .values({ isVisible: () => true })
      .flatMap(({ name, value }) => (name === CUSTOMER_ATTRIBUTE ? [value] : [])),
  ];
  return uniqueBy(names, attributeValueKey)
    .filter((name) => name && !except.some((other) => isSameCustomer(name, other)))
    .sort(compareText);
}

/** Whatever the case, and whatever stands between its words: `example-cycles` is Example Cycles. */
const normaliseWords = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `;

export function findDisclosuresIn(
  { title = '', text, attributes = [] }: { title?: string; text: string; attributes?: AttributeValue[] },
  customers: string[],
  correspondents: string[] = [],
): Disclosure[] {
  const places = [
    { where: 'The title', text: title },
    ...text.split('\n').map((line, index) => ({ where: `Line ${index + 1}`, text: line })),
    ...attributes.map(({ name, value }) => ({
      where: `The attribute ${attributeLabel(name)}`,
      text: isSecretName(name) ? `${name}=${value}` : value,
    })),
  ];
  const everything = normaliseWords(places.map((place) => place.text).join('\n'));
  const names = [
    ...customers.map((name) => ({ kind: 'customer', name }) as const),
    ...correspondents.map((name) => ({ kind: 'correspondent', name }) as const),
  ].map((entry) => ({ ...entry, words: normaliseWords(entry.name.replace(LEGAL_FORM, '')) }));
  const named = uniqueBy(names, ({ words }) => words).filter(({ words }) => words.trim() && everything.includes(words));
  return places
    .flatMap(({ where, text: written }, index): Disclosure[] => {
      const redacted = redactSecrets(written);
      // A name may be broken across two lines.
      const words = normaliseWords(written);
      const next = normaliseWords(places[index + 1]?.text ?? '');
      const startsHere = (name: string) =>
        words.includes(name) || (!next.includes(name) && (words + next.slice(1)).includes(name));
      const secret = shorten(redacted.slice(Math.max(0, redacted.indexOf(REDACTED) - 40)).trim(), 80);
      return [
        ...(redacted === written ? [] : [{ kind: 'secret', where, text: secret } as const]),
        ...named
          .filter((customer) => startsHere(customer.words))
          .map(({ kind, name }) => ({ kind, where, text: name })),
        ...(redacted.match(MAIL_ADDRESS) ?? []).map((address) => ({ kind: 'address', where, text: address }) as const),
      ];
    })
    .slice(0, MOST_DISCLOSURES);
}
