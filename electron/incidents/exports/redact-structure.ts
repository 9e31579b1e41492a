import { isSecretName, REDACTED } from '../../context/extraction/secrets.ts';
import { isJsonObject, scalarText } from '../../intake/json.ts';
import type { Redactor } from './pseudonyms.ts';

/** Keeps the shape and loses every value but names. */
function blanked(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(blanked);
  if (!isJsonObject(value)) return typeof value === 'boolean' || value === null ? value : REDACTED;
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [key, key === 'name' && 'value' in value ? child : blanked(child)]),
  );
}

/** In JSON and YAML, what makes a value a secret often stands beside it or above it, where no pattern on text sees it. */
export function redactStructure(value: unknown, redact: Redactor): unknown {
  if (typeof value === 'string') return redact(value);
  if (Array.isArray(value)) return value.map((item) => redactStructure(item, redact));
  if (!isJsonObject(value)) return value;

  const isSecretPair = isSecretName(scalarText(value.name ?? value.key) ?? '');
  const isSecret = (key: string) =>
    isSecretName(key) ||
    key === 'cookies' ||
    (key === 'value' && isSecretPair) ||
    (value.kind === 'Secret' && /^(data|stringData)$/.test(key)) ||
    // Encoded or embedded copies, which cannot be looked into.
    (key === 'text' && value.encoding === 'base64') ||
    key.endsWith('last-applied-configuration');
  return Object.fromEntries(
    Object.entries(value).map(([key, child]) => [
      redact(key),
      isSecret(key) ? blanked(child) : redactStructure(child, redact),
    ]),
  );
}
