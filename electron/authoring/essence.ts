import type { SolutionDocument } from '#shared/documents.ts';
import { shorten } from '#shared/wording.ts';
import {
  asMarkdown,
  findFix,
  readSectionText,
  type Section,
  splitIntoBlocks,
  unescapeMarkdown,
} from '../formats/sections.ts';
import { cleanMailText } from '../intake/mail-text.ts';
import { type Judge, removeInternalReferences, SOLUTION_LINE } from './internal-references.ts';
import { isPlaceholderTitle, removeMailPrefixes } from './titles.ts';

const TITLE_CHARS = 120;

/** What a document says of its fault, without the mail around it and without references to other tickets. */
export interface Essence {
  title: string;
  sections: Record<Section, string>;
  /** True for words that the document has only in the parts that were left out. */
  isLeftOut(words: string): boolean;
}

const flatten = (markdown: string): string => unescapeMarkdown(markdown).replace(/\s+/g, ' ').trim().toLowerCase();

/** Each solution that a solved incident quotes may be a mail of its own. Only a released one keeps its title. */
function cleanFix(fix: string, judge: Judge): string {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: line, 2: id = '', index } of fix.matchAll(SOLUTION_LINE)) {
    pieces.push(cleanMailText(fix.slice(start, index)));
    if (judge(unescapeMarkdown(id)) === 'released') pieces.push(line);
    start = index + line.length;
  }
  return [...pieces, cleanMailText(fix.slice(start))].filter(Boolean).join('\n\n');
}

function chooseTitle(given: string, symptom: string): string {
  if (!isPlaceholderTitle(given)) return given;
  const [sentence = ''] = unescapeMarkdown(symptom).split(/[.:]?\n\n|[.:](?:\s|$)|(?<=[?!])\s/, 1);
  return shorten(sentence.replace(/\s+/g, ' ').trim(), TITLE_CHARS);
}

export function takeEssence(document: SolutionDocument, judge: Judge): Essence {
  const blocks = splitIntoBlocks(asMarkdown(document.body, document.format));
  const read = (section?: Section) => readSectionText(blocks, section);
  const clean = (text: string) => removeInternalReferences(cleanMailText(text), judge);
  const fix = findFix(document);
  const sections = {
    Symptom: [read(), read('Symptom')].map(clean).filter(Boolean).join('\n\n'),
    Environment: clean(read('Environment')),
    Cause: clean(read('Cause')),
    Fix: removeInternalReferences(document.type === 'incident' ? cleanFix(fix, judge) : cleanMailText(fix), judge),
  };
  const whole = flatten([read(), read('Symptom'), read('Environment'), read('Cause'), fix].join('\n'));
  const kept = flatten(Object.values(sections).join('\n'));
  // A finding's message has gaps where its words vary.
  const isLeftOut = (words: string) => {
    const [longest = ''] = flatten(words)
      .split(/ ?(?:<\*>|…) ?/)
      .sort((a, b) => b.length - a.length);
    return whole.includes(longest) && !kept.includes(longest);
  };
  const evidence = read('Evidence')
    .split('\n')
    .filter((line) => !isLeftOut(line.replace(/^- /, '')));
  // An incident without a subject is named after a finding, which may come from a quoted mail.
  const subject = removeInternalReferences(removeMailPrefixes(document.title), judge);
  const isFromEvidence = flatten(read('Evidence')).includes(flatten(subject).split('…')[0] ?? '');
  return {
    title: chooseTitle(isFromEvidence && isLeftOut(subject) ? '' : subject, sections.Symptom),
    sections: { ...sections, Evidence: clean(evidence.join('\n')) },
    isLeftOut,
  };
}
