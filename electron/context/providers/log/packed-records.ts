import type { Level } from './levels.ts';
import type { LogRecord, RecordHeader } from './record.ts';

/** Records as a text and numbers, which pass between threads several times faster than objects do. */
export interface PackedRecords {
  text: string;
  /** The levels, hosts and the like that the records share. */
  names: string[];
  /** For each record: its line, its count of further lines, and each value's length in `text` or index in `names`. */
  numbers: Int32Array;
}

const ABSENT = -1;

/** Makes it a type error to add a field to the header and leave it out here. */
type EveryField = { [Name in keyof Required<RecordHeader>]: RecordHeader[Name] };

export class RecordPacker {
  private texts: string[] = [];
  private readonly names = new Map<string, number>();
  private numbers = new Int32Array(4_096);
  private count = 0;

  add({ header, line, continuation }: LogRecord): void {
    this.addNumber(line);
    this.addNumber(continuation.length);
    this.addText(header.message);
    this.addName(header.level);
    this.addText(header.time);
    this.addName(header.host);
    this.addName(header.process);
    this.addName(header.component);
    this.addName(header.template);
    this.addText(header.stack);
    this.addText(header.requestId);
    this.addText(header.fields);
    this.addText(header.attributes && JSON.stringify(header.attributes));
    for (const text of continuation) this.addText(text);
  }

  /** The records added since the last time. */
  take(): PackedRecords {
    const packed = {
      text: this.texts.join(''),
      names: [...this.names.keys()],
      numbers: this.numbers.slice(0, this.count),
    };
    this.texts = [];
    this.names.clear();
    this.count = 0;
    return packed;
  }

  private addText(text: string | undefined): void {
    this.addNumber(text === undefined ? ABSENT : text.length);
    if (text) this.texts.push(text);
  }

  private addName(name: string | undefined): void {
    this.addNumber(name === undefined ? ABSENT : (this.names.get(name) ?? this.listName(name)));
  }

  private listName(name: string): number {
    this.names.set(name, this.names.size);
    return this.names.size - 1;
  }

  private addNumber(number: number): void {
    if (this.count === this.numbers.length) {
      const larger = new Int32Array(2 * this.count);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.count++] = number;
  }
}

export function unpackRecords({ text, names, numbers }: PackedRecords, onRecord: (record: LogRecord) => void): void {
  let index = 0;
  let end = 0;
  const nextNumber = () => numbers[index++] ?? 0;
  function nextName(): string | undefined {
    const position = nextNumber();
    return position === ABSENT ? undefined : names[position];
  }
  function nextText(): string | undefined {
    const length = nextNumber();
    if (length === ABSENT) return undefined;
    end += length;
    return text.slice(end - length, end);
  }
  while (index < numbers.length) {
    const line = nextNumber();
    const furtherLines = nextNumber();
    const header: EveryField = {
      message: nextText() ?? '',
      level: nextName() as Level | undefined,
      time: nextText(),
      host: nextName(),
      process: nextName(),
      component: nextName(),
      template: nextName(),
      stack: nextText(),
      requestId: nextText(),
      fields: nextText(),
      attributes: parseAttributes(nextText()),
    };
    const continuation: string[] = [];
    while (continuation.length < furtherLines) continuation.push(nextText() ?? '');
    onRecord({ header, line, continuation });
  }
}

const parseAttributes = (json: string | undefined): RecordHeader['attributes'] => (json ? JSON.parse(json) : undefined);
