// Which findings follow from which, going only by their roles and by when they began.
import { groupBy } from '#shared/collections.ts';
import { formatDuration } from '#shared/wording.ts';
import { GIVING_UP, MECHANISM } from '../failures/vocabulary.ts';
import { LAST_RECORDS } from './place-in-log.ts';
import { compareRoles, isConsequence, isFailedCall, isShortage, mayBeCause } from './roles.ts';
import type { Explanation, Suspect } from './suspects.ts';
import type { PlacedFinding } from './times.ts';

/** What ran out or stalled explains the failures that begin within this time, and any other cause within the next. */
const SHORTAGE_LASTS = 120_000;
const FAILURE_SPREADS = 15_000;
/** The failures of one call are logged within this time. */
const SAME_CALL = 1_000;
/** A cause may be logged this long after its effect, as a stall is when it ends. */
const LOGGED_LATE = 2_000;
/** A cause is looked for among this many of the likeliest findings of each role. */
const MOST_CAUSES = 50;
const FLOOD = 10;
/** A peer that has a name, and not only an address. */
const NAMED_PEER = /^Host:.*[a-z]/i;

const isSameProgram = (a: PlacedFinding, b: PlacedFinding): boolean =>
  (a.service ?? a.attachment) === (b.service ?? b.attachment);
/** Not a number where one of them has no time, so that every comparison fails. */
const measureLead = (cause: Suspect, effect: Suspect): number =>
  (effect.began ?? Number.NaN) - (cause.began ?? Number.NaN);

/** Both recur, and the effect came just after the cause both the first time and the last, as in one chain of calls. */
function keepsStep(cause: Suspect, effect: Suspect): boolean {
  const leads = [measureLead(cause, effect), (effect.finding.last ?? 0) - (cause.finding.last ?? 0)];
  const recurs = Math.min(cause.finding.times.length, effect.finding.times.length) >= 3;
  return recurs && leads.every((lead) => lead > 0 && lead <= SAME_CALL);
}

function explainsWithinProgram(cause: Suspect, effect: Suspect, lead: number): boolean {
  if (cause.role === 'exhaustion') return true;
  if (effect.role === 'caught') return cause.role === 'own' && lead <= SAME_CALL;
  if (cause.role === 'strain') return isConsequence(effect.role) && !MECHANISM.test(effect.finding.message);
  return isConsequence(effect.role) && !isFailedCall(effect.role);
}

function explainsAcrossPrograms({ finding: cause, role }: Suspect, effect: Suspect): boolean {
  if (isShortage(role)) return isConsequence(effect.role) && !MECHANISM.test(effect.finding.message);
  // A call that names its callee did not fail because of just any program.
  if (!isFailedCall(effect.role) || effect.finding.involves.some((id) => NAMED_PEER.test(id))) return false;
  // What a program shrugged off does not explain a flood of failed calls.
  return cause.count * FLOOD >= effect.finding.count || (cause.place?.after ?? 0) <= LAST_RECORDS;
}

function mayExplain(cause: Suspect, effect: Suspect): boolean {
  const lead = measureLead(cause, effect);
  const isInTime = lead >= -LOGGED_LATE && lead <= (isShortage(cause.role) ? SHORTAGE_LASTS : FAILURE_SPREADS);
  if (!isInTime) return false;
  const isSame = isSameProgram(cause.finding, effect.finding);
  if (!isSame && !isConsequence(cause.role) && keepsStep(cause, effect)) return true;
  if (compareRoles(cause.role, effect.role) >= 0) return false;
  return isSame ? explainsWithinProgram(cause, effect, lead) : explainsAcrossPrograms(cause, effect);
}

/** The likeliest of those that came just before it, or else before it at all, or else were logged a little late. */
function chooseCause(causes: Suspect[], effect: Suspect): Suspect | undefined {
  const possible = causes.filter((cause) => mayExplain(cause, effect));
  const { attachment, line = 0 } = effect.finding;
  const earlier = possible.filter(
    ({ finding, role }) => isShortage(role) || finding.attachment !== attachment || (finding.line ?? 0) < line,
  );
  const nearest = earlier.find((cause) => isShortage(cause.role) || measureLead(cause, effect) <= SAME_CALL);
  return nearest ?? earlier[0] ?? possible[0];
}

function describe({ finding: cause, role }: Suspect, effect: PlacedFinding, lead: number): Explanation {
  const when = lead < 1_000 ? 'just' : formatDuration(lead);
  if (role === 'exhaustion') {
    const because = `Came ${when} before other failures`;
    return { cause, effect, because, therefore: 'Came after something ran out or was killed' };
  }
  if (role === 'strain') {
    const because = `A slowdown or shortage ${when} before the failures`;
    return { cause, effect, because, therefore: 'Follows a slowdown or shortage' };
  }
  if (isSameProgram(cause, effect)) {
    const because = `Says what failed, ${when} before the program reported a failure`;
    return { cause, effect, because, therefore: 'Follows a failure that says more' };
  }
  const because = `Began ${when} before the failures of ${effect.service ?? effect.attachment}`;
  return { cause, effect, because, therefore: `Began with a failure of ${cause.service ?? cause.attachment}` };
}

/** What fails just after a program has given up is put down to the reason for which it gave up. */
function explainAftermath(ranked: Suspect[], explanations: Explanation[]): Explanation[] {
  const endings = explanations.filter(({ effect }) => GIVING_UP.test(effect.message)).slice(0, MOST_CAUSES);
  return ranked.flatMap(({ finding: effect }) => {
    const ending = endings.find(({ cause, effect: end }) => {
      const isLater = (effect.line ?? 0) > Math.max(end.line ?? 0, cause.line ?? 0);
      return (
        isLater && effect.attachment === end.attachment && (effect.first ?? 0) - (end.first ?? 0) <= FAILURE_SPREADS
      );
    });
    if (!ending || MECHANISM.test(effect.message)) return [];
    return { ...ending, effect, therefore: 'Came after the program had given up' };
  });
}

/** `ranked` has the likeliest first. The findings in `explained` have a cause already, by a firmer link. */
export function explainBySequence(ranked: Suspect[], explained: Set<PlacedFinding>): Explanation[] {
  const timed = ranked.filter(({ finding }) => finding.first !== undefined);
  const likeliest = new Set(
    [...groupBy(timed, ({ role }) => role).values()].flatMap((all) => all.slice(0, MOST_CAUSES)),
  );
  const causes = timed.filter((suspect) => likeliest.has(suspect) && mayBeCause(suspect.role));
  const open = timed.filter(({ finding, role }) => role !== 'remark' && !explained.has(finding));
  const explanations = open.flatMap((effect) => {
    const cause = chooseCause(causes, effect);
    return cause ? describe(cause, effect.finding, measureLead(cause, effect)) : [];
  });
  return [...explanations, ...explainAftermath(open, explanations)];
}
