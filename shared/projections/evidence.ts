import type { Finding } from '../incident-model.ts';

/** Of the words of a message, this share has to be left for a reworded finding to count as the same. */
const LEAST_SHARE = 0.75;

/** A finding's own id is its rank, which the next attachment may change. Evidence names it by this. */
export const identifyFinding = ({ attachment, line, message }: Finding): string =>
  [attachment, line, message].join('\n');

const splitWords = (text: string): string[] => text.toLowerCase().match(/\p{L}[\p{L}\p{N}]+/gu) ?? [];

/** How many of the words the finding still has, from 0 to 1. */
function measureShare(words: string[], { message, example = '' }: Finding): number {
  const own = new Set(splitWords(`${message} ${example}`));
  return words.filter((word) => own.has(word)).length / (words.length || 1);
}

/**
 * The finding that a piece of evidence was tied to. Analysing again may reword it, move it to another line of its
 * record or fold it with one from another attachment, so the closest is taken where none is the same.
 */
export function findTiedFinding(evidenceId: string, findings: Finding[]): Finding | undefined {
  const same = findings.find((finding) => identifyFinding(finding) === evidenceId);
  if (same) return same;
  const [attachment, line = '', message = ''] = evidenceId.split('\n');
  const words = splitWords(message);
  const candidates = findings.flatMap((finding) => {
    const isInFile = finding.attachment === attachment;
    if (!isInFile && finding.message !== message) return [];
    const share = measureShare(words, finding);
    const distance = isInFile && line && finding.line ? Math.abs(finding.line - Number(line)) : Number.MAX_SAFE_INTEGER;
    // The lines of a description move as it is edited. Those of a file never do.
    const isOnLine = distance === 0 && attachment !== '';
    return isOnLine || share >= LEAST_SHARE ? [{ finding, score: share + Number(isOnLine), distance }] : [];
  });
  return candidates.sort((a, b) => b.score - a.score || a.distance - b.distance)[0]?.finding;
}
