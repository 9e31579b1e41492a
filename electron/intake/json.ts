export type JsonObject = Record<string, unknown>;

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The object on one line of JSON Lines, or undefined. */
export function parseJsonObject(line: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isJsonObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The value at a dotted path, whether it is written nested or as one dotted key. */
export function valueAt(value: unknown, path: string): unknown {
  if (!isJsonObject(value)) return undefined;
  if (Object.hasOwn(value, path)) return value[path];
  const dot = path.indexOf('.');
  return dot < 0 ? undefined : valueAt(value[path.slice(0, dot)], path.slice(dot + 1));
}

export function scalarText(value: unknown): string | undefined {
  if (typeof value === 'string') return value.trim() ? value : undefined;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}

/** The first of the paths that holds a string, number or boolean. */
export function textAt(value: unknown, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const text = scalarText(valueAt(value, path));
    if (text !== undefined) return text;
  }
  return undefined;
}

/** The objects in the array at a dotted path. Anything else there counts as an empty array. */
export function objectsAt(value: unknown, path: string): JsonObject[] {
  const found = valueAt(value, path);
  return Array.isArray(found) ? found.filter(isJsonObject) : [];
}

export function textsAt(value: unknown, path: string): string[] {
  const found = valueAt(value, path);
  return Array.isArray(found) ? found.flatMap((item) => scalarText(item) ?? []) : [];
}
