import { expect, test } from 'vitest';
import { describeDisclosure } from '#shared/authoring.ts';
import { findDisclosuresIn } from './disclosures.ts';

const found = (text: string, rest = {}) =>
  findDisclosuresIn({ text, ...rest }, ['Example Cycles GmbH', 'Acme']).map(describeDisclosure);

test.each([
  ['Seen at EXAMPLE CYCLES.', 'Line 1 has a customer’s name: Example Cycles GmbH'],
  ['\nhost db.example-cycles.internal', 'Line 2 has a customer’s name: Example Cycles GmbH'],
  ['Seen at Example\nCycles.', 'Line 1 has a customer’s name: Example Cycles GmbH'],
  ['Use password=hunter2', 'Line 1 has a secret: Use password=[redacted]'],
  ['Ask admin@mail.example', 'Line 1 has a mail address: admin@mail.example'],
])('%j is pointed out', (text, remark) => expect(found(text)).toEqual([remark]));

test('the title and the attributes are checked too, and parts of words are no names', () => {
  expect(
    found('An example of cycles in acmeist verse', {
      title: 'For Acme',
      attributes: [{ name: 'ApiKey', value: 'abc' }],
    }),
  ).toEqual(['The title has a customer’s name: Acme', 'The attribute Api key has a secret: ApiKey=[redacted]']);
});
