import { CIM_TYPES, type CimClass, type CimProperty, type CimType } from '#shared/cim.ts';
import { shorten } from '#shared/wording.ts';
import { mofError, readTokens, type Token } from './mof-tokens.ts';
import { classFacts, descriptionIn, propertyFacts, type Qualifiers } from './qualifiers.ts';

export interface MofFile {
  classes: CimClass[];
  /** As written in `#pragma include`. */
  includes: string[];
}

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** Reads the classes of DSP0004's MOF. Qualifier types, instances and default values are passed over. */
class MofParser {
  private readonly tokens: Generator<Token, Token>;
  private token: Token;

  constructor(text: string) {
    this.tokens = readTokens(text);
    this.token = this.tokens.next().value;
  }

  file(): MofFile {
    const file: MofFile = { classes: [], includes: [] };
    while (this.token.kind !== 'end') {
      if (this.takes('#pragma') || (this.takes('#') && this.takes('pragma'))) {
        const name = this.name('a pragma');
        const [argument] = this.is('(') ? this.values() : [];
        if (name.toLowerCase() === 'include' && argument) file.includes.push(argument);
        continue;
      }
      const qualifiers = this.qualifiers();
      if (this.takes('class')) file.classes.push(this.classBody(qualifiers));
      else if (this.is('qualifier') || this.is('instance')) this.skipTo(';');
      else this.fail('"class", "instance", "Qualifier" or "#pragma"');
      this.expect(';');
    }
    return file;
  }

  private classBody(qualifiers: Qualifiers): CimClass {
    const name = this.name('a class name');
    if (this.takes('as')) this.next();
    const superclass = this.takes(':') ? this.name('a superclass') : undefined;
    const declared: CimClass = { name, superclass, ...classFacts(qualifiers), properties: [], methods: [] };
    this.expect('{');
    while (!this.takes('}')) {
      const own = this.qualifiers();
      const isVoid = this.takes('void');
      const feature = isVoid ? { name: this.name('a method name'), type: undefined } : this.property(own);
      if (this.takes('(')) {
        const parameters = this.listUntil(')', () => this.property(this.qualifiers()));
        declared.methods.push({ name: feature.name, type: feature.type, description: descriptionIn(own), parameters });
      } else if (feature.type) declared.properties.push(feature);
      else this.fail('"("');
      this.expect(';');
    }
    return declared;
  }

  private property(qualifiers: Qualifiers): CimProperty {
    const written = this.name('a type');
    const referenceClass = this.takes('ref') ? written : undefined;
    // Windows names an embedded object's class in the place of a type. Such an object travels as a string.
    const isEmbedded = written.includes('_') || written.toLowerCase() === 'object';
    const type: CimType | undefined = referenceClass
      ? 'reference'
      : isEmbedded
        ? 'string'
        : CIM_TYPES.find((known) => known === written.toLowerCase());
    if (!type) throw mofError(this.token.line, `"${shorten(written, 40)}" is not a type`);
    const name = this.name('a name');
    const isArray = this.takes('[') || undefined;
    if (isArray) this.listUntil(']', () => this.literal());
    if (this.takes('=')) {
      if (this.is('{')) this.values();
      else this.literal();
    }
    return { name, type, isArray, referenceClass, ...propertyFacts(qualifiers) };
  }

  private qualifiers(): Qualifiers {
    const qualifier = (): [string, string[]] => {
      const name = this.name('a qualifier').toLowerCase();
      const values = this.is('(') || this.is('{') ? this.values() : ['true'];
      if (this.takes(':')) while (this.token.kind === 'word') this.next();
      return [name, values];
    };
    return new Map(this.takes('[') ? this.listUntil(']', qualifier) : []);
  }

  /** Within round or curly brackets. */
  private values(): string[] {
    return this.listUntil(this.next().text === '(' ? ')' : '}', () => this.literal()).flatMap((value) => value ?? []);
  }

  /** Strings that follow one another are one. */
  private literal(): string | undefined {
    if (this.takes('null')) return undefined;
    if (this.token.kind === 'word') return this.next().text;
    if (this.token.kind !== 'string') this.fail('a value');
    let text = '';
    while (this.token.kind === 'string') text += this.next().text;
    return text;
  }

  private listUntil<Item>(end: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.takes(end)) {
      items.push(item());
      if (!this.is(end) && !this.takes(',')) this.fail(`"," or "${end}"`);
    }
    return items;
  }

  private skipTo(end: string): void {
    for (let depth = 0; depth > 0 || !this.is(end); this.next()) {
      if (this.token.kind === 'end') this.fail(`"${end}"`);
      depth += Number(this.is('{')) - Number(this.is('}'));
    }
  }

  private name(what: string): string {
    if (this.token.kind !== 'word' || !NAME.test(this.token.text)) this.fail(what);
    return this.next().text;
  }

  private is(text: string): boolean {
    return this.token.kind !== 'string' && this.token.text.toLowerCase() === text;
  }

  private takes(text: string): boolean {
    return this.is(text) && Boolean(this.next());
  }

  private expect(text: string): void {
    if (!this.takes(text)) this.fail(`"${text}"`);
  }

  private next(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.token = this.tokens.next().value;
    return token;
  }

  private fail(expected: string): never {
    const { kind, text, line } = this.token;
    throw mofError(
      line,
      `expected ${expected}, but found ${kind === 'end' ? 'the end of the file' : `"${shorten(text, 40)}"`}`,
    );
  }
}

export const parseMof = (text: string): MofFile => new MofParser(text).file();
