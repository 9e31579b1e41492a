// Which services a text names, however it spells them.
import { getOrCreate, groupBy } from '#shared/collections.ts';
import { wordsOfName } from '#shared/wording.ts';

/** The ending that a replica's name has beyond its service's. Kubernetes puts no vowels in it. */
const REPLICA_SUFFIX = /[-_](?:[b-df-hj-np-tv-z\d]{5,10}-[b-df-hj-np-tv-z\d]{5}|\d+)$/;
const GENERAL_WORDS = new Set(
  'app application service svc server api log logs out output error errors stdout stderr system main debug console messages syslog container pod txt'.split(
    ' ',
  ),
);

const splitName = (service: string): string[] => wordsOfName(service.replace(REPLICA_SUFFIX, ''));

/** The word that opens most of the names, as a product's initials do. */
function findSharedPrefix(names: string[][]): string | undefined {
  const byOpening = groupBy(
    names.filter(({ length }) => length > 1),
    ([opening]) => opening,
  );
  return [...byOpening].find(([, { length }]) => length >= 3 && length > names.length / 2)?.[0];
}

/** The names in a text, each in one piece and in lower case. */
function listNames(text: string): string[] {
  const lines = text.split('\n').filter((line) => !line.trimStart().startsWith('at '));
  const names = lines.join('\n').match(/[A-Za-z][\w-]{2,80}/g) ?? [];
  return [...new Set(names.map((name) => name.replace(REPLICA_SUFFIX, '').replace(/[-_]/g, '').toLowerCase()))];
}

export class ServiceNames {
  /** Spellings that can only be a service: `order-service`, `orderservice`. */
  private readonly certain = new Map<string, string[]>();
  /** Spellings that are plain words too: `order`. */
  private readonly possible = new Map<string, string[]>();

  constructor(services: string[]) {
    const prefix = findSharedPrefix(services.map(splitName));
    for (const service of services) {
      const words = splitName(service);
      const own = words[0] === prefix ? words.slice(1) : words;
      const telling = own.filter((word) => !GENERAL_WORDS.has(word)).join('');
      if (!telling) continue;
      const short = telling.replace(/(?:service|server|svc)$/, '');
      for (const spelling of new Set([words.join(''), own.join(''), short])) {
        const isPlainWord = spelling === short && (own.length === 1 || spelling !== own.join(''));
        getOrCreate(isPlainWord ? this.possible : this.certain, spelling, () => []).push(service);
      }
    }
  }

  /** The services besides `writer` and its replicas that `text` names. A plain word counts only where a call failed. */
  findIn(text: string, writer: string, hasCallFailed: boolean): string[] {
    const names = listNames(text);
    const own = writer.replace(REPLICA_SUFFIX, '');
    const lookUp = (spellings: Map<string, string[]>) =>
      names.flatMap((name) => spellings.get(name) ?? []).filter((other) => other.replace(REPLICA_SUFFIX, '') !== own);
    const named = lookUp(this.certain);
    return [...new Set(named.length || !hasCallFailed ? named : lookUp(this.possible))];
  }
}
