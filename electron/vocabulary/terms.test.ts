import fc from 'fast-check';
import { expect, test } from 'vitest';
import { signsOfTerms, TOKEN, termsOfToken } from './terms.ts';

test('the signs of a term are found in every word that holds the term', () => {
  const parts = 'ey ed ing y ies s biliti ational hop day Route HTTP _ . - : 0x 2 9 É ß 中'.split(' ');
  const text = fc.array(fc.constantFrom(...parts), { maxLength: 6 }).map((chosen) => chosen.join(''));
  fc.assert(
    fc.property(text, (written) => {
      for (const token of written.match(TOKEN) ?? [])
        for (const term of termsOfToken(token)) expect(token).toMatch(signsOfTerms([term]));
    }),
    { seed: 1, numRuns: 3_000 },
  );
});
