import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import compiled from '../../../../assets/formats/compiled.json' with { type: 'json' };
import { readFormatFiles, withoutSamples } from '../../../definitions/format-files.ts';
import { checkSamples } from './format-samples.ts';
import { chooseFormats } from './line-parser.ts';

const formats = readFormatFiles(resolve(import.meta.dirname, '../../../../assets/formats'));

describe('the built-in log formats', () => {
  it('are compiled as they are defined (if not, run `npm run formats`)', () => {
    expect(compiled).toEqual(withoutSamples(formats));
  });

  it.each(formats)('read the samples of $name', (format) => {
    expect(format.samples?.length).toBeGreaterThan(0);
    expect(checkSamples(format)).toEqual([]);
  });

  it('leave prose alone', () => {
    expect(chooseFormats('Hello,\nI get ORA-01653 from Spark.\nPlease call me.\n')).toMatchObject({
      prefixes: [],
      formats: [],
    });
  });
});
