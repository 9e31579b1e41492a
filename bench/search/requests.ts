import type { InputOf } from '#shared/contract.ts';
import { ATTRIBUTES, attributesOf, type GuidedSearch, type Ticket } from './corpus.ts';

export const guidedRequest = ({ words, required }: GuidedSearch): InputOf<'search.run'> => ({
  text: words.join(' '),
  criteria: required.map(([slot, code]) => ({
    name: ATTRIBUTES[slot]?.[0] ?? '',
    value: `v${code}`,
    mode: 'required',
  })),
});

export const wholeTicketRequest = ({ title, body, created, codes }: Ticket): InputOf<'search.run'> => ({
  about: { title, body, created },
  criteria: Object.entries(attributesOf(codes)).map(([name, value]) => ({ name, value, mode: 'preferred' })),
  onlySimilar: true,
});
