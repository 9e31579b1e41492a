import type { AttributeValue } from '#shared/attributes.ts';
import { compareText, entryOf, sumOf } from '#shared/collections.ts';
import type { DocumentStatus, DocumentType } from '#shared/documents.ts';
import { GERMAN_MARK, mayBeGerman } from '../../vocabulary/german.ts';
import { germanTermOf, idTermOf, isStopWord, TOKEN, termsOfToken, titleTermOf } from '../../vocabulary/terms.ts';
import { identityOf } from '../identity.ts';
import { AttributeDictionary, allocateColumns, audienceOf } from './columns.ts';
import { BlockWriter, MOST_IN_TITLE, packFrequency, titleFrequency } from './postings.ts';
import type { SegmentContent } from './segment-store.ts';

export interface IndexEntry {
  id: string;
  title: string;
  text: string;
  created?: string;
  updated?: string;
  type: DocumentType;
  status: DocumentStatus;
  attributes: AttributeValue[];
}

interface Term {
  /** Pairs of document and packed frequency. */
  postings: number[];
}

interface Lengths {
  titleLength: number;
  bodyLength: number;
  titleTerms: number;
}

class Inverter {
  readonly terms = new Map<string, Term>();
  private readonly termsByToken = new Map<string, Term[]>();

  add(document: number, title: string, body: string): Lengths {
    const isGerman = mayBeGerman(title) || mayBeGerman(body);
    if (isGerman) this.addTerm(document, GERMAN_MARK);
    const [titleTokens, bodyTokens] = [title.match(TOKEN) ?? [], body.match(TOKEN) ?? []];
    this.addField(document, titleTokens, 'title', isGerman);
    this.addField(document, bodyTokens, 'body', isGerman);

    const titleTerms = new Set(titleTokens.flatMap(termsOfToken).filter((term) => !isStopWord(term)));
    const germanTerms = isGerman ? titleTokens.flatMap((token) => germanTermOf(token) ?? []) : [];
    for (const term of [...titleTerms, ...germanTerms]) this.addTerm(document, titleTermOf(term));
    return {
      titleLength: Math.min(0xffff, titleTokens.length),
      bodyLength: Math.min(0xffff, bodyTokens.length),
      titleTerms: Math.min(0xff, titleTerms.size),
    };
  }

  private addField(document: number, tokens: string[], field: 'title' | 'body', isGerman: boolean): void {
    for (const token of tokens) {
      for (const term of this.termsByToken.get(token) ?? this.learn(token)) count(term, document, field);
      const german = isGerman && germanTermOf(token);
      if (german) count(this.term(german), document, field);
    }
  }

  addTerm(document: number, text: string): void {
    count(this.term(text), document, 'title');
  }

  private learn(token: string): Term[] {
    const terms = termsOfToken(token).map((text) => this.term(text));
    this.termsByToken.set(token, terms);
    return terms;
  }

  private term(text: string): Term {
    return entryOf(this.terms, text, () => ({ postings: [] }));
  }
}

function count({ postings }: Term, document: number, field: 'title' | 'body'): void {
  const step = field === 'title' ? packFrequency(1, 0) : packFrequency(0, 1);
  const last = postings.length - 1;
  if (last < 0 || postings[last - 1] !== document) postings.push(document, step);
  else if (field === 'body' || titleFrequency(postings[last]!) < MOST_IN_TITLE) postings[last]! += step;
}

/** One document as the index would hold it. */
export function termFrequencies(title: string, body: string) {
  const inverter = new Inverter();
  return {
    ...inverter.add(0, title, body),
    frequencies: new Map([...inverter.terms].map(([term, { postings }]) => [term, postings[1]!])),
  };
}

/** The keys are left for the transaction that stores the documents to fill in. */
export function buildSegment(entries: IndexEntry[]): SegmentContent {
  const columns = allocateColumns(
    entries.length,
    sumOf(entries, ({ attributes }) => attributes.length),
  );
  const dictionary = new AttributeDictionary();
  const inverter = new Inverter();
  let codeCount = 0;
  entries.forEach((entry, document) => {
    columns.created[document] = Date.parse(entry.created ?? '');
    columns.updated[document] = Date.parse(entry.updated ?? '');
    columns.identities[document] = identityOf(entry);
    columns.audiences[document] = audienceOf(entry.type, entry.status);
    const { titleLength, bodyLength, titleTerms } = inverter.add(document, entry.title, entry.text);
    columns.titleLengths[document] = titleLength;
    columns.bodyLengths[document] = bodyLength;
    columns.titleTerms[document] = titleTerms;
    inverter.addTerm(document, idTermOf(entry.id));
    for (const attribute of entry.attributes) columns.codes[codeCount++] = dictionary.add(attribute);
    columns.codeEnds[document] = codeCount;
  });

  const writer = new BlockWriter();
  for (const [text, { postings }] of [...inverter.terms].sort(([a], [b]) => compareText(a, b))) {
    for (let index = 0; index < postings.length; index += 2) writer.addPosting(postings[index]!, postings[index + 1]!);
    writer.endTerm(text);
  }
  return { columns, dictionary: dictionary.values, ...writer.finish() };
}
