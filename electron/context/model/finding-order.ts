import { compareText, groupBy, sumBy } from '#shared/collections.ts';
import type { ModelLink, Verdict } from '#shared/incident-model.ts';
import type { Ground } from '../collector.ts';
import { signMessage } from '../signature.ts';
import { callChains } from './call-chains.ts';
import { judgeCourses } from './course.ts';
import { findExplanations } from './explanations.ts';
import { writeHeadline } from './headline.ts';
import { findRole } from './roles.ts';
import type { Explanation, Suspect } from './suspects.ts';
import { weighTicketWords } from './ticket.ts';
import type { PlacedFinding } from './times.ts';
import { type KnownVerdict, weighVerdicts } from './verdicts.ts';
import { weighWording } from './wording.ts';

/** What an error scores when nothing else is known of it. A warning starts from nothing. */
export const PLAIN_ERROR = 5;
const BROKEN_STATE: Ground = { weight: 20, why: 'Broken now' };
const CRASH: Ground = { weight: 6, why: 'Ended the program' };
const IN_BASELINE = 'Also occurs in the healthy run';
/** A failure that a healthy run shows too still counts, if it has become this many times as frequent. */
const SURGE = 20;
/** The words of noise count only enough to order it among other noise. */
const WORDING_OF_NOISE = 0.1;
/** A cause is put this far above what follows from it. */
const LEAD_OVER_EFFECT = 0.5;
const SPREADS = 1.5;
/** Causes are followed back through this many services. */
const LONGEST_CHAIN = 8;

/** All that the order depends on besides the findings and the links. */
export interface Circumstances {
  reported?: string;
  /** What the ticket says. */
  subject?: string;
  description?: string;
  verdicts?: KnownVerdict[];
  /** How often a healthy run shows each failure, by its signature. */
  baseline?: Map<string, number>;
}

export interface RankedFinding extends Suspect {
  headline: string;
  signature: string;
  verdict?: Verdict;
  isNoise: boolean;
  isAside?: boolean;
  grounds: Ground[];
  score: number;
}

function addGrounds(entry: RankedFinding, ...grounds: Ground[]): void {
  entry.grounds.push(...grounds);
  entry.score += sumBy(grounds, ({ weight }) => weight);
}

function weighBasis({ severity, basis, grounds = [] }: PlacedFinding): Ground[] {
  if (severity !== 'error') return grounds;
  return [
    { weight: PLAIN_ERROR },
    ...(basis === 'state' ? [BROKEN_STATE] : basis === 'crash' ? [CRASH] : []),
    ...grounds,
  ];
}

/** What is seen by comparing the current errors: their order in time, and their places in chains of calls. */
function compareErrors(entries: RankedFinding[], links: ModelLink[]): void {
  const errors = entries.filter(({ finding, isNoise }) => finding.severity === 'error' && !isNoise);
  const { callers, callees } = callChains(
    errors.map(({ finding }) => finding),
    links,
  );
  // A provider that gives grounds has compared its own findings already.
  const logged = errors.filter(({ finding }) => !finding.basis);
  for (const entry of logged) {
    if (callers.has(entry.finding))
      addGrounds(entry, { weight: -2, why: 'Follows from a failure further down the calls' });
    else if (callees.has(entry.finding)) addGrounds(entry, { weight: 2, why: 'End of a failing call chain' });
  }
  const timed = logged.filter(({ finding, isAside }) => finding.first !== undefined && !isAside);
  timed.sort(
    (a, b) => (a.finding.first ?? 0) - (b.finding.first ?? 0) || (a.finding.line ?? 0) - (b.finding.line ?? 0),
  );
  for (const [place, entry] of timed.entries()) {
    const why = place === 0 && timed.length > 1 ? 'First failure in time' : undefined;
    addGrounds(entry, { weight: 1 / (1 + place), why });
  }
}

/** A failure that harms other programs is likelier to be what was noticed than one that stays in its own log. */
function weighSpread(entries: RankedFinding[], explanations: Explanation[]): void {
  const spreading = explanations.filter(({ cause, effect }) => cause.service !== effect.service);
  const causes = new Set(spreading.map(({ cause }) => cause));
  for (const entry of entries) if (causes.has(entry.finding)) addGrounds(entry, { weight: SPREADS });
}

/** Puts each cause above all that it explains, also through several services. */
function liftCauses(entries: RankedFinding[], explanations: Explanation[]): void {
  const byFinding = new Map(entries.map((entry) => [entry.finding, entry]));
  const said = new Set<RankedFinding>();
  for (let round = 0; round < LONGEST_CHAIN; round++) {
    for (const explanation of explanations) {
      const cause = byFinding.get(explanation.cause);
      const effect = byFinding.get(explanation.effect);
      if (!cause || !effect || effect.verdict === 'cause') continue;
      const weight = Math.max(0, effect.score + LEAD_OVER_EFFECT - cause.score);
      if (weight > 0 || round === 0)
        addGrounds(cause, { weight, why: said.has(cause) ? undefined : explanation.because });
      said.add(cause);
      if (round === 0) addGrounds(effect, { weight: 0, why: explanation.therefore });
    }
  }
}

const byLikelihood = ({ finding: a, score: ofA }: RankedFinding, { finding: b, score: ofB }: RankedFinding): number =>
  ofB - ofA ||
  (a.first ?? 0) - (b.first ?? 0) ||
  compareText(a.attachment, b.attachment) ||
  (a.line ?? 0) - (b.line ?? 0) ||
  compareText(a.nodeId + a.message, b.nodeId + b.message);

/** Orders findings by how likely each is to be the cause, and keeps the grounds for it. */
export function rankFindings(
  findings: PlacedFinding[],
  links: ModelLink[],
  { reported, subject = '', description = '', verdicts = [], baseline }: Circumstances,
): { ranked: RankedFinding[]; explanations: Explanation[] } {
  const roles = new Map(findings.map((finding) => [finding, findRole(finding)]));
  const courses = judgeCourses(roles, reported);
  const ticketWords = weighTicketWords(findings, `${subject}\n${description}`);
  const verdictsBySignature = groupBy(verdicts, ({ signature }) => signature);

  const entries = [...roles].map(([finding, role]) => {
    const signature = signMessage(finding.message);
    const { verdict, grounds: ofVerdicts } = weighVerdicts(verdictsBySignature.get(signature) ?? []);
    const course = courses.get(finding) ?? { isNoise: false, grounds: [] };
    const healthyCount = baseline?.get(signature);
    const isInBaseline = healthyCount !== undefined && finding.count < SURGE * healthyCount;
    const isNoise = verdict ? verdict === 'noise' : course.isNoise || isInBaseline;
    const { isAside, began = finding.first } = course;
    const headline = writeHeadline(finding);
    const entry: RankedFinding = {
      finding,
      role,
      began,
      headline,
      signature,
      verdict,
      isNoise,
      isAside,
      grounds: [],
      score: 0,
    };
    addGrounds(entry, ...ofVerdicts, ...weighBasis(finding));
    if (finding.basis !== 'state') addGrounds(entry, ...course.grounds);
    const wording = finding.basis ? [] : weighWording(finding, role);
    addGrounds(
      entry,
      ...(course.isNoise ? wording.map(({ weight }) => ({ weight: weight * WORDING_OF_NOISE })) : wording),
    );
    const ofTicket = ticketWords.get(finding);
    if (ofTicket) addGrounds(entry, ofTicket);
    // It falls below every warning, whatever else speaks for it.
    if (isInBaseline && verdict !== 'cause')
      addGrounds(entry, { weight: -Math.max(0, entry.score) - 3, why: IN_BASELINE });
    return entry;
  });
  compareErrors(entries, links);

  const suspects = entries.filter(({ isNoise, finding }) => !isNoise && finding.basis !== 'state');
  const explanations = findExplanations(suspects.sort(byLikelihood));
  weighSpread(suspects, explanations);
  liftCauses(suspects, explanations);
  return { ranked: entries.sort(byLikelihood), explanations };
}
