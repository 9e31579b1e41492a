import { getOrCreate, groupBy } from '#shared/collections.ts';
import { readableMessage } from '#shared/incident-model.ts';
import { type LookAlike, nameIncident } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { shorten } from '#shared/wording.ts';
import { shapeOfMessage } from '../context/providers/log/message-templates.ts';
import { extractVoteContext } from '../ratings/ratings.ts';
import type { Database } from '../store/database.ts';
import { listOpenIncidents, type OpenIncident } from './model-store.ts';

/** The cosine of two incidents' words, with rare words and those of the subject counting more. */
const LEAST_LIKENESS = 0.55;
const SUBJECT_WEIGHT = 2;
const MOST_LOOK_ALIKES = 10;

/** For each incident, its likeness to every other that shares a word with it. */
function compareWording(incidents: OpenIncident[]): Map<OpenIncident, number>[] {
  const wordsByIncident = incidents.map((incident) => {
    const inSubject = extractVoteContext(incident.subject);
    return [...new Set([...inSubject, ...extractVoteContext(incident.description)])].map((term) => ({
      incident,
      term,
      weight: inSubject.has(term) ? SUBJECT_WEIGHT : 1,
    }));
  });
  const holders = groupBy(wordsByIncident.flat(), ({ term }) => term);
  for (const words of wordsByIncident) {
    for (const word of words)
      word.weight *= Math.log(1 + incidents.length / Math.max(2, holders.get(word.term)?.length ?? 0));
    const length = Math.hypot(...words.map(({ weight }) => weight));
    for (const word of words) word.weight /= length;
  }
  return wordsByIncident.map((words) => {
    const likeness = new Map<OpenIncident, number>();
    for (const { term, weight } of words)
      for (const other of holders.get(term) ?? [])
        likeness.set(other.incident, (likeness.get(other.incident) ?? 0) + weight * other.weight);
    return likeness;
  });
}

/** The open incidents that look like the same fault, by the id of each. */
export function findLookAlikes(db: Database): Record<string, LookAlike[]> {
  const incidents = listOpenIncidents(db, LIMITS.comparedIncidents);
  const byFault = groupBy(incidents, ({ fault }) => fault && shapeOfMessage(fault));
  const likeness = compareWording(incidents);
  const entries = incidents.map((incident, index) => {
    const reasons = new Map<OpenIncident, string>();
    if (incident.fault) {
      const why = `The same likeliest cause: ${shorten(readableMessage({ message: incident.fault }), 120)}`;
      for (const other of byFault.get(shapeOfMessage(incident.fault)) ?? []) reasons.set(other, why);
    }
    for (const [other, share] of likeness[index] ?? [])
      if (share >= LEAST_LIKENESS) getOrCreate(reasons, other, () => 'Much the same words');
    reasons.delete(incident);
    const found = [...reasons]
      .slice(0, MOST_LOOK_ALIKES)
      .map(([other, why]) => ({ id: other.id, subject: nameIncident(other), why }));
    return [incident.id, found] as const;
  });
  return Object.fromEntries(entries.filter(([, found]) => found.length > 0));
}
