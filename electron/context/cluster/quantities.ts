const FACTORS: Record<string, number> = { m: 1e-3, k: 1e3, M: 1e6, G: 1e9, T: 1e12 };
const BINARY_PREFIXES = 'KMGTP';

/** The number in `500m`, `2G` or `128Mi`. NaN where there is none, so that every comparison with it is false. */
export function readQuantity(text = ''): number {
  const [, amount, prefix = '', isBinary] = /^([\d.]+)([a-zA-Z]?)(i?)$/.exec(text) ?? [];
  return Number(amount) * (isBinary ? 1024 ** (BINARY_PREFIXES.indexOf(prefix) + 1) : (FACTORS[prefix] ?? 1));
}
