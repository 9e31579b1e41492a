import { type Definition, parseDefinition } from '../definitions/schemas.ts';
import { requireSoundSamples } from './providers/mapping/mapping-provider.ts';

/** Parses a definition that a user wrote. A log's mapping must also read its own samples as they say. */
export function readDefinition(text: string): Definition {
  const definition = parseDefinition(text);
  if (definition.kind === 'mapping' && definition.format === 'log') requireSoundSamples(definition);
  return definition;
}
