import definitions from '../../../../assets/formats/compiled.json' with { type: 'json' };
import type { LogFormat } from '../../../definitions/log-format-schema.ts';
import { type CompiledFormat, compileFormat } from './format-layout.ts';
import { NATIVE_ENGINE, withoutCaptures } from './line-patterns.ts';

interface BuiltInFormats {
  /** What other programs put before each line. */
  prefixes: CompiledFormat[];
  /** Those with a marker come first, as they are the more particular. */
  formats: CompiledFormat[];
  /** Whether a line alone proves one of the formats that need no marker. One test spares one for each format. */
  provesAnyFormat(line: string): boolean;
}

let compiled: BuiltInFormats | undefined;

function compileBuiltInFormats(): BuiltInFormats {
  const all = (definitions as unknown as LogFormat[]).map((definition) => compileFormat(definition, NATIVE_ENGINE));
  const prefixes = all.filter(({ rules }) => rules.every(({ role }) => role === 'prefix'));
  const marked = all.filter((format) => !prefixes.includes(format) && format.definition.detect);
  const unmarked = all.filter((format) => !prefixes.includes(format) && !format.definition.detect);
  const proofs = unmarked.flatMap(({ rules }) => rules).filter(({ weak }) => !weak);
  const anyProof = new RegExp(`^(?:${proofs.map(({ pattern }) => withoutCaptures(pattern)).join('|')})`, 's');
  return { prefixes, formats: [...marked, ...unmarked], provesAnyFormat: (line) => anyProof.test(line) };
}

/** The definitions in assets/formats/, compiled when the first text file is looked at. */
export function builtInFormats(): BuiltInFormats {
  compiled ??= compileBuiltInFormats();
  return compiled;
}
