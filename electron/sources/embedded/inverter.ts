import { getOrCreate } from '#shared/collections.ts';
import { GERMAN_MARK, mayBeGerman } from '../../vocabulary/german.ts';
import { germanTermOf, isStopWord, TOKEN, termsOfToken, titleTermOf } from '../../vocabulary/terms.ts';
import { MOST_IN_TITLE, packFrequency, titleFrequency } from './postings.ts';

const IN_TITLE = packFrequency(1, 0);
const IN_BODY = packFrequency(0, 1);
/** A posting is three numbers: its document, its frequency, and where the term's next posting is. */
const FREQUENCY = 1;
const NEXT = 2;
const POSTING = 3;
const NONE = -1;

interface Term {
  first: number;
  last: number;
  lastDocument: number;
}

interface Lengths {
  titleLength: number;
  bodyLength: number;
  titleTerms: number;
}

/** Turns documents, given in order, into postings. All lie in one array, which spares the garbage collector. */
export class Inverter {
  private readonly terms = new Map<string, Term>();
  private readonly termsByToken = new Map<string, Term[]>();
  private postings = new Int32Array(256 * POSTING);
  private end = 0;

  add(document: number, title: string, body: string): Lengths {
    const isGerman = mayBeGerman(title) || mayBeGerman(body);
    if (isGerman) this.addTerm(document, GERMAN_MARK);
    const titleTokens = title.match(TOKEN) ?? [];
    const bodyTokens = body.match(TOKEN) ?? [];
    this.addField(document, titleTokens, IN_TITLE, isGerman);
    this.addField(document, bodyTokens, IN_BODY, isGerman);

    const titleTerms = new Set(titleTokens.flatMap(termsOfToken).filter((term) => !isStopWord(term)));
    const germanTerms = isGerman ? titleTokens.flatMap((token) => germanTermOf(token) ?? []) : [];
    for (const term of [...titleTerms, ...germanTerms]) this.addTerm(document, titleTermOf(term));
    return {
      titleLength: Math.min(0xffff, titleTokens.length),
      bodyLength: Math.min(0xffff, bodyTokens.length),
      titleTerms: Math.min(0xff, titleTerms.size),
    };
  }

  addTerm(document: number, text: string): void {
    this.count(this.term(text), document, IN_TITLE);
  }

  /** Each term's postings and then the term itself, in the order of the terms. */
  writeTo(writer: { addPosting(document: number, frequency: number): void; endTerm(term: string): void }): void {
    const { postings, terms } = this;
    for (const text of [...terms.keys()].sort()) {
      for (let at = terms.get(text)!.first; at !== NONE; at = postings[at + NEXT]!)
        writer.addPosting(postings[at]!, postings[at + FREQUENCY]!);
      writer.endTerm(text);
    }
  }

  private addField(document: number, tokens: string[], step: number, isGerman: boolean): void {
    for (const token of tokens) {
      for (const term of this.termsByToken.get(token) ?? this.learn(token)) this.count(term, document, step);
      const german = isGerman && germanTermOf(token);
      if (german) this.count(this.term(german), document, step);
    }
  }

  private learn(token: string): Term[] {
    const terms = termsOfToken(token).map((text) => this.term(text));
    this.termsByToken.set(token, terms);
    return terms;
  }

  private term(text: string): Term {
    return getOrCreate(this.terms, text, () => ({ first: NONE, last: NONE, lastDocument: NONE }));
  }

  private count(term: Term, document: number, step: number): void {
    if (term.lastDocument !== document) this.startPosting(term, document);
    const at = term.last + FREQUENCY;
    if (step === IN_BODY || titleFrequency(this.postings[at]!) < MOST_IN_TITLE) this.postings[at]! += step;
  }

  private startPosting(term: Term, document: number): void {
    if (this.end === this.postings.length) {
      const larger = new Int32Array(2 * this.end);
      larger.set(this.postings);
      this.postings = larger;
    }
    this.postings[this.end] = document;
    this.postings[this.end + NEXT] = NONE;
    if (term.last === NONE) term.first = this.end;
    else this.postings[term.last + NEXT] = this.end;
    term.last = this.end;
    term.lastDocument = document;
    this.end += POSTING;
  }
}

/** One document as the index would hold it. */
export function termFrequencies(title: string, body: string) {
  const inverter = new Inverter();
  const frequencies = new Map<string, number>();
  const lengths = inverter.add(0, title, body);
  let latest = 0;
  inverter.writeTo({
    addPosting(_, frequency) {
      latest = frequency;
    },
    endTerm: (term) => frequencies.set(term, latest),
  });
  return { ...lengths, frequencies };
}
