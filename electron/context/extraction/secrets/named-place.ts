import type { NameGrade } from './names.ts';
import type { Range } from './spans.ts';

/** A name in a text that says that its value is a secret. */
export interface NamedPlace extends Range {
  text: string;
  name: string;
  grade: NameGrade;
  /** What stands before the name on its line. */
  before: string;
}
