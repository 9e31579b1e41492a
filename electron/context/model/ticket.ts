// What the ticket's own words add to the findings.
import { sumBy } from '#shared/collections.ts';
import { isStopWord, TOKEN, termsOfToken } from '../../vocabulary/terms.ts';
import { type CollectedContext, ContextCollector, type Ground } from '../collector.ts';
import { collectRun } from '../failures/collect-run.ts';
import { listFailures, type RunFailure } from '../failures/run-failures.ts';
import { readRun } from '../failures/run-reader.ts';
import { isClear } from '../failures/run-signs.ts';
import { MECHANISM } from '../failures/vocabulary.ts';
import type { PlacedFinding } from './times.ts';

const TICKET_CHARS = 4_000;
const WEIGHT_OF_A_RARE_WORD = 1.2;
const MOST_WEIGHT = 3;
const WORDS_SHOWN = 3;

/** People paste what they saw, which is more often a symptom than its cause. */
const ONLY_IN_TICKET: Ground = { weight: -0.5, why: 'Stated in the ticket' };

const listTerms = (text: string): string[] => (text.match(TOKEN) ?? []).flatMap(termsOfToken);

/** Words that any ticket may hold, whatever went wrong. */
const GENERAL_TERMS = new Set(
  listTerms(
    'error errors exception fail failed failure problem issue service server system application app log logs attached ' +
      'please thanks help work working user users request time today since after get cannot unable message see',
  ),
);

/** The failure statements in the description that no attachment shows. A complaint in prose is none. */
export function collectFromTicket(description: string, attached: PlacedFinding[]): CollectedContext {
  const collector = new ContextCollector();
  const isShown = (message: string) => attached.some((finding) => finding.example?.includes(message));
  const run = readRun(description);
  const statements = run.statements.filter((statement) => isClear(statement) || MECHANISM.test(statement.text));
  const { listed } = listFailures({ ...run, statements });
  const pasted = listed
    .filter(({ statement }) => !isShown(statement.text.trim()))
    .map((failure): RunFailure => ({ ...failure, severity: 'error' }));
  if (pasted.length) collectRun(collector, collector.object('Ticket', 'description', { label: 'Ticket' }), pasted);
  const context = collector.collected();
  for (const finding of context.findings) finding.grounds?.push(ONLY_IN_TICKET);
  return context;
}

/** Lifts the findings that use the ticket's words. A word counts the more, the fewer findings have it. */
export function weighTicketWords(findings: PlacedFinding[], ticket: string): Map<PlacedFinding, Ground> {
  const wordsByTerm = new Map<string, string>();
  for (const word of ticket.slice(0, TICKET_CHARS).match(TOKEN) ?? []) {
    const [term = ''] = termsOfToken(word);
    if (term.length > 2 && !isStopWord(term) && !GENERAL_TERMS.has(term)) wordsByTerm.set(term, word);
  }
  if (wordsByTerm.size === 0) return new Map();

  const matches = findings
    // A finding that was read from the ticket, or from the mail that became it, cannot vouch for itself.
    .filter(({ attachment, basis, message }) => attachment && !(basis === 'statement' && ticket.includes(message)))
    .map((finding) => {
      const terms = new Set(listTerms(`${finding.service ?? ''} ${finding.message}`));
      return { finding, shared: [...terms].filter((term) => wordsByTerm.has(term)) };
    });
  const holders = new Map<string, number>();
  for (const term of matches.flatMap(({ shared }) => shared)) holders.set(term, (holders.get(term) ?? 0) + 1);
  const rarity = (term: string) => 1 - Math.log(holders.get(term) ?? 1) / Math.log(matches.length + 1);

  return new Map(
    matches
      .filter(({ shared }) => shared.length > 0)
      .map(({ finding, shared }) => {
        const rarest = shared.sort((a, b) => rarity(b) - rarity(a)).slice(0, WORDS_SHOWN);
        const weight = Math.min(MOST_WEIGHT, WEIGHT_OF_A_RARE_WORD * sumBy(shared, rarity));
        return [
          finding,
          { weight, why: `The ticket says ${rarest.map((term) => `“${wordsByTerm.get(term)}”`).join(', ')}` },
        ];
      }),
  );
}
