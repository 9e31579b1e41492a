export type ValueType = 'text' | 'version' | 'date';

/** Numbers compare as numbers, `2.9` equals `2.9.0`, and a pre-release comes before its release. */
export function compareVersions(a: string, b: string): number {
  const [left = [], right = []] = [a, b].map(
    (version) =>
      version
        .toLowerCase()
        .replace(/^\D+(?=\d)/, '')
        .match(/\d+|[a-z]+/g) ?? [],
  );
  const rank = (part = '0') => (/^\d/.test(part) ? Number(part) : /^(ga|final|release)$/.test(part) ? 0 : -1);
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const order =
      rank(left[index]) - rank(right[index]) ||
      (rank(left[index]) < 0 ? (left[index] ?? '').localeCompare(right[index] ?? '') : 0);
    if (order) return order;
  }
  return 0;
}

export interface ValueRange {
  from?: string;
  to?: string;
  isFromExcluded?: boolean;
  isToExcluded?: boolean;
}

/** `a..b`, `a..`, `..b`, `>=a`, `>a`, `<=b` or `<b`. A plain value is the range of itself. */
export function parseRange(text: string): ValueRange {
  const [, sign, orEqual, bound] = /^([<>])(=?)\s*(.+)$/.exec(text) ?? [];
  if (sign) return sign === '>' ? { from: bound, isFromExcluded: !orEqual } : { to: bound, isToExcluded: !orEqual };
  const [from, to = from] = text.split('..').map((part) => part.trim());
  return { from: from || undefined, to: to || undefined };
}

export function isVersionWithin(version: string, { from, to, isFromExcluded, isToExcluded }: ValueRange): boolean {
  if (!/\d/.test(version)) return version.toLowerCase() === from?.toLowerCase() && from === to;
  const aboveFrom = from ? compareVersions(version, from) : 1;
  const belowTo = to ? compareVersions(to, version) : 1;
  return (aboveFrom > 0 || (aboveFrom === 0 && !isFromExcluded)) && (belowTo > 0 || (belowTo === 0 && !isToExcluded));
}

/** A year, a month or a day, in UTC. */
function parsePeriod(text: string): [start: number, end: number] {
  const [, year, month, day] = (/^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?(?:T.*)?$/.exec(text) ?? []).map((part) =>
    part ? Number(part) : undefined,
  );
  if (year === undefined) return [Number.NaN, Number.NaN];
  const at = (step: number) =>
    day
      ? Date.UTC(year, (month ?? 1) - 1, day + step)
      : month
        ? Date.UTC(year, month - 1 + step)
        : Date.UTC(year + step, 0);
  return [at(0), at(1)];
}

/** In milliseconds, the end excluded. NaN where a bound is not a date. */
export function dateInterval({ from, to, isFromExcluded, isToExcluded }: ValueRange): [start: number, end: number] {
  return [
    from ? parsePeriod(from)[isFromExcluded ? 1 : 0] : Number.NEGATIVE_INFINITY,
    to ? parsePeriod(to)[isToExcluded ? 0 : 1] : Number.POSITIVE_INFINITY,
  ];
}
