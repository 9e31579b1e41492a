// How each failure stands to those that make up the trouble.
import type { Ground } from '../collector.ts';
import { LOSS } from '../failures/vocabulary.ts';
import { beginsAt, findOnset, isPartOfTrouble, type Onset } from './onset.ts';
import { beginsWithLog, endsLog, hasStopped, nameProgram, persists } from './place-in-log.ts';
import { isFailedCall, isShortage, type Role } from './roles.ts';
import type { PlacedFinding } from './times.ts';

/** Time-outs and retries can delay the harm of a failure by this much. */
const HARM_SHOWS = 120_000;
const FLOOD = 20;

interface Contrast {
  onset?: Onset;
  /** The recurring failures that began or surged at the onset. */
  ofTrouble: Set<PlacedFinding>;
  /** What speaks against a failure that lies apart from them. */
  weighDistance(finding: PlacedFinding, role: Role): Ground[];
}

const isLastingFlood = (finding: PlacedFinding): boolean =>
  finding.count >= FLOOD && persists(finding) && !beginsWithLog(finding);

/** Calls that failed for a while and then went well, as when a peer is slow to start, are not why others still fail. */
function isOutlasted(finding: PlacedFinding, lastingSince: number): boolean {
  const { first = lastingSince, count, message } = finding;
  return first < lastingSince && count >= 3 && hasStopped(finding) && !LOSS.test(message);
}

function weighOutsider(finding: PlacedFinding, onset: Onset, isProgramTouched: boolean): Ground[] {
  const { first, last = 0, count } = finding;
  const mayHaveSetItOff = beginsAt(finding, onset) && (isProgramTouched || last <= onset.time + onset.margin);
  // A program that has died writes nothing more.
  if (first === undefined || mayHaveSetItOff || endsLog(finding)) return [];
  if (!isProgramTouched) return [{ weight: -3, why: 'Its program showed nothing new when the trouble began' }];
  if (last < onset.time - HARM_SHOWS) return [{ weight: -2, why: 'Was over before the trouble began' }];
  if (count === 1 && last > onset.time) return [{ weight: -1.5, why: 'Occurred once, while other failures went on' }];
  return [];
}

/** Only the findings that are recent can mark the onset. */
export function contrastWithTrouble(
  roles: Map<PlacedFinding, Role>,
  isRecent: (finding: PlacedFinding) => boolean,
): Contrast {
  const findings = [...roles.keys()];
  const failures = findings.filter((finding) => roles.get(finding) !== 'remark');
  const onset = findOnset(failures.filter(isRecent));
  const ofTrouble = new Set(findings.filter((finding) => onset && isPartOfTrouble(finding, onset)));
  const touched = new Set([...ofTrouble].map(nameProgram));
  const lastingSince = failures.filter(isLastingFlood).reduce((latest, { first = 0 }) => Math.max(latest, first), 0);

  function weighDistance(finding: PlacedFinding, role: Role): Ground[] {
    if (isFailedCall(role) && isOutlasted(finding, lastingSince))
      return [{ weight: -3.5, why: 'Stopped, while a later failure went on' }];
    if (!onset || !finding.place || ofTrouble.has(finding) || isShortage(role)) return [];
    return weighOutsider(finding, onset, touched.has(nameProgram(finding)));
  }
  return { onset, ofTrouble, weighDistance };
}
