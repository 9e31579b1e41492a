import { getOrCreate } from '#shared/collections.ts';
import { isContainer } from '#shared/containers.ts';
import type { CallOptions } from '#shared/contract.ts';
import type { IncidentModel } from '#shared/incident-model.ts';
import type { Incident } from '#shared/incidents.ts';
import {
  type ExportReview,
  REDACTION_LABELS,
  type RedactionKind,
  type ReplacedKind,
  type Suspect,
} from '#shared/redaction.ts';
import { findRanges, shift } from '../../context/extraction/secrets/spans.ts';
import { IDENTIFIER, isRandom } from '../../context/extraction/secrets/values.ts';
import { detached } from '../../intake/text-file.ts';
import type { Workspace } from '../../store/workspace.ts';
import type { Piece } from './pieces.ts';
import { searchAttachment } from './redacted-attachments.ts';
import { applyReplacements, type Redactor, type Replacement } from './redactor.ts';
import { listRules } from './remembered-rules.ts';
import { incidentReport } from './report.ts';

const MOST_EXAMPLES = 3;
const MOST_SUSPECTS = { listed: 100, counted: 50_000 };
const CONTEXT_CHARS = 40;
const LONGEST_SUSPECT = 2_000;
const WORD = /[\w+/!#$%^*~-]{8,}={0,2}/g;
/** Letters of both cases, a digit and a sign, as a rule for passwords asks. */
const LIKE_PASSWORD = /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!#*^~])[^/]{8,40}$/;

function isSuspect(word: string): boolean {
  if (word.length < 16) return LIKE_PASSWORD.test(word);
  // Names that are made of parts, such as pods, paths and times, are judged by their longest.
  const hasLongPart = /[A-Za-z\d]{14}/.test(word) && /[A-Za-z]/.test(word);
  return (
    word.length <= LONGEST_SUSPECT &&
    !IDENTIFIER.test(word) &&
    ((hasLongPart && isRandom(word)) || LIKE_PASSWORD.test(word))
  );
}

/** Hashes and ids are mostly written in one case. */
const isMixedCase = ({ text }: Suspect) => /[a-z]/.test(text) && /[A-Z]/.test(text);

const lastLine = (text: string) => text.slice(text.lastIndexOf('\n') + 1);

/** The place of a replacement as it reads in the export, with what stands before it. */
function quotePlace({ text, found }: Piece<Replacement>, index: number): string {
  const end = found[index]?.end ?? 0;
  const from = Math.max(0, (found[index]?.start ?? 0) - CONTEXT_CHARS);
  const within = found.slice(Math.max(0, index - CONTEXT_CHARS), index + 1).filter((other) => other.end > from);
  const start = Math.min(from, within[0]?.start ?? from);
  const place = applyReplacements(
    text.slice(start, end),
    within.map((other) => shift(other, -start)),
  );
  const isCut = start > 0 && text[start - 1] !== '\n' && !place.includes('\n');
  return detached(`${isCut ? '…' : ''}${lastLine(place.trimEnd()).trim()}`);
}

class Tally {
  private readonly replaced = new Map<RedactionKind, ReplacedKind>();
  private readonly suspects = new Map<string, Suspect>();

  add(file: string, piece: Piece<Replacement>): void {
    for (const [index, { kind }] of piece.found.entries()) {
      const entry = getOrCreate(this.replaced, kind, () => ({ kind, count: 0, examples: [] }));
      if (entry.count++ < 100 && entry.examples.length < MOST_EXAMPLES)
        entry.examples = [...new Set([...entry.examples, quotePlace(piece, index)])];
    }
    const redacted = applyReplacements(piece.text, piece.found);
    for (const { start, end } of findRanges(redacted, WORD)) {
      const word = redacted.slice(start, end);
      const known = this.suspects.get(word);
      if (known) known.count++;
      else if (isSuspect(word)) {
        const before = lastLine(redacted.slice(Math.max(0, start - CONTEXT_CHARS), start)).trimStart();
        this.addSuspect({ text: detached(word), count: 1, file, before: detached(before) });
      }
    }
  }

  private addSuspect(suspect: Suspect): void {
    // A log full of hashes leaves room for the likelier ones.
    if (this.suspects.size < MOST_SUSPECTS.counted * (isMixedCase(suspect) ? 2 : 1))
      this.suspects.set(suspect.text, suspect);
  }

  summarise(): Pick<ExportReview, 'replaced' | 'suspects' | 'moreSuspects'> {
    const suspects = [...this.suspects.values()].sort((a, b) => Number(isMixedCase(b)) - Number(isMixedCase(a)));
    return {
      replaced: Object.keys(REDACTION_LABELS).flatMap((kind) => this.replaced.get(kind as RedactionKind) ?? []),
      suspects: suspects.slice(0, MOST_SUSPECTS.listed),
      moreSuspects: Math.max(0, suspects.length - MOST_SUSPECTS.listed),
    };
  }
}

/** Redacts all that an export would hold, and writes nothing. */
export async function reviewExport(
  workspace: Workspace,
  incident: Incident,
  model: IncidentModel,
  redact: Redactor,
  isBundle: boolean,
  options: CallOptions,
): Promise<ExportReview> {
  const tally = new Tally();
  const leftOut: string[] = [];
  const attachments = isBundle ? incident.attachments.filter((attachment) => !isContainer(attachment)) : [];
  for (const [index, attachment] of attachments.entries()) {
    options.onProgress?.({ label: attachment.name, fraction: index / attachments.length });
    const pieces = await searchAttachment(workspace, incident.id, attachment, redact, options.signal);
    if (pieces) for await (const piece of pieces) tally.add(attachment.name, piece);
    else leftOut.push(attachment.name);
  }
  incidentReport(incident, model, (text) => {
    const found = redact.find(text);
    tally.add('The report', { text, found });
    return applyReplacements(text, found);
  });
  return { ...tally.summarise(), leftOut, rules: listRules(workspace.db) };
}
