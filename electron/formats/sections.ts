import type { SolutionDocument, TextFormat } from '#shared/documents.ts';
import { jiraToMarkdown, looksLikeJiraMarkup } from '#shared/jira-markup.ts';
import { escapeMarkdown } from '#shared/markdown.ts';
import { htmlToText } from '../intake/markup.ts';

const SECTIONS = ['Symptom', 'Environment', 'Evidence', 'Cause', 'Fix'] as const;
export type Section = (typeof SECTIONS)[number];

const HEADINGS: Record<Section, RegExp> = {
  Symptom: /^(symptoms?|problem|issue|pattern|question|when you need this|frage)$/i,
  Environment: /^(environment|applies to|umgebung)$/i,
  Evidence: /^evidence$/i,
  Cause: /^(cause|root cause|analysis|ursache)$/i,
  Fix: /^(fix|solution|resolution|answer|what to do|lösung|antwort)$/i,
};

export interface Block {
  /** Absent for the text before the first known heading. */
  section?: Section;
  /** As written, with its line end. */
  heading: string;
  text: string;
}

/** Cuts Markdown at the headings, or bold lead-ins, that name a section. Joined again, the blocks are the text. */
export function splitIntoBlocks(markdown: string): Block[] {
  let block: Block = { heading: '', text: '' };
  const blocks = [block];
  let isInCode = false;
  for (const line of markdown.split(/(?<=\n)/)) {
    if (/^ {0,3}(```|~~~)/.test(line)) isInCode = !isInCode;
    const [heading = '', plain, bold] =
      (!isInCode && /^#{1,6} +([^\n:]{1,40}):?\s*$|^\*\*([^\n:*]{1,40}):\*\* ?/.exec(line)) || [];
    const section = SECTIONS.find((name) => HEADINGS[name].test((plain ?? bold ?? '').trim()));
    if (section) {
      block = { section, heading, text: line.slice(heading.length) };
      blocks.push(block);
    } else block.text += line;
  }
  return blocks;
}

export const readSectionText = (blocks: Block[], section: Section | undefined): string =>
  blocks
    .filter((block) => block.section === section)
    .map(({ text }) => text.trim())
    .filter(Boolean)
    .join('\n\n');

/** Empty sections are left out. */
export const writeSections = (sections: Partial<Record<Section, string>>): string =>
  SECTIONS.flatMap((name) => (sections[name] ? [`## ${name}`, sections[name]] : [])).join('\n\n');

export function asMarkdown(text: string, format: TextFormat = looksLikeJiraMarkup(text) ? 'jira' : 'text'): string {
  if (format === 'markdown') return text.trim();
  if (format === 'jira') return jiraToMarkdown(text).trim();
  return escapeMarkdown(format === 'html' ? htmlToText(text) : text);
}

export const unescapeMarkdown = (markdown: string): string => markdown.replace(/\\([^\p{L}\p{N}\s])/gu, '$1');

export const findFix = ({ resolution, body, format }: SolutionDocument): string =>
  resolution ? asMarkdown(resolution, format) : readSectionText(splitIntoBlocks(asMarkdown(body, format)), 'Fix');
