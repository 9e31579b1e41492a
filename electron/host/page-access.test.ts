import { expect, test } from 'vitest';
import { PageAccess } from './page-access.ts';

test.each(['paths', 'baseline'])('a page names in `%s` only files that its user chose', (field) => {
  const access = new PageAccess({ call: () => Promise.reject(), close() {} });
  const { token } = access.grant('/logs/healthy.log', 'read');
  expect(access.pathsFor({ [field]: [token] })).toEqual({ [field]: ['/logs/healthy.log'] });
  expect(() => access.pathsFor({ [field]: ['/logs/other.log'] })).toThrow('has not been chosen');
});
