import { createHash } from 'node:crypto';
import type { Finding, IncidentModel, ModelNode, ObjectClass } from '#shared/incident-model.ts';
import { INCIDENT_STATUS_LABELS, type IncidentSummary } from '#shared/incidents.ts';
import { readHeadline } from '#shared/projections/problems.ts';
import { shorten } from '#shared/wording.ts';
import { buildModel, type Surroundings } from '../context/model/build-model.ts';
import type { RecentIncident } from '../context/model/customer.ts';
import { definitionNamed, definitionsOf, listDefinitionRevisions } from '../definitions/definition-store.ts';
import type { Database } from '../store/database.ts';
import { listAttachments, listReadings } from './attachment-store.ts';
import { listEarlierIncidents, reachIntoTrash, requireIncident } from './incident-store.ts';
import { listSolutions } from './solution-store.ts';
import { listKnownVerdicts } from './verdict-store.ts';

/** The classes of incidents whose release is not known. */
const NO_RELEASE = '';
const PARTS = ['timeAssumptions', 'attributes', 'findings', 'nodes', 'links'] as const;
const STAND_IN_CHARS = 120;
const RECENT = { days: 90, limit: 5 };

function listRecentIncidents(
  db: Database,
  { requester, reported }: { requester: string; reported: string },
): RecentIncident[] {
  return listEarlierIncidents(db, { requester, reported }, RECENT).map((incident) => ({
    ...incident,
    status: INCIDENT_STATUS_LABELS[incident.status],
    solutions: listSolutions(db, incident.id).map(({ title }) => title),
    failingNodes: [...new Set(readModelPart(db, incident.id, 'findings').map(({ nodeId }) => nodeId))].sort(),
  }));
}

function gatherSurroundings(db: Database, incidentId: string): Surroundings {
  const { subject, description, reported, timeZone, requester } = requireIncident(db, incidentId);
  return {
    subject,
    description,
    reported,
    timeZone,
    customer: definitionNamed(db, 'customer', requester),
    recentIncidents: listRecentIncidents(db, { requester, reported }),
    verdicts: listKnownVerdicts(db, incidentId),
  };
}

/** Tells whether a stored model still follows from its surroundings. Verdicts on findings that it lacks play no part. */
function takeFingerprint(db: Database, { verdicts = [], ...others }: Surroundings, findings: Finding[]): string {
  const signatures = new Set(findings.map(({ signature }) => signature));
  const relevant = verdicts.filter(({ signature }) => signatures.has(signature));
  return createHash('sha256')
    .update(JSON.stringify([others, relevant, listDefinitionRevisions(db, 'metadata')]))
    .digest('hex');
}

/** Makes a change to the attachments and stores the model that follows from it, in one transaction. */
export function changeModel(db: Database, incidentId: string, change: () => void = () => {}): void {
  db.write(() => {
    change();
    const surroundings = gatherSurroundings(db, incidentId);
    const model = buildModel(listReadings(db, incidentId), {
      ...surroundings,
      metadata: definitionsOf(db, 'metadata'),
    });
    const fingerprint = takeFingerprint(db, surroundings, model.findings);
    const sql = `INSERT OR REPLACE INTO incident_models (incident, fingerprint, release, ${PARTS.join()}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
    db.run(sql, incidentId, fingerprint, model.release, ...PARTS.map((part) => JSON.stringify(model[part])));
    for (const objectClass of model.classes) {
      db.run(
        'INSERT OR REPLACE INTO object_classes (release, id, definition) VALUES (?, ?, ?)',
        model.release ?? NO_RELEASE,
        objectClass.id,
        JSON.stringify(objectClass),
      );
    }
  });
}

/** Builds the model again if the ticket, the verdicts, the metadata or what is known of the customer has changed. */
export function refreshModel(db: Database, incidentId: string): void {
  const surroundings = gatherSurroundings(db, incidentId);
  if (db.mode !== 'write') return;
  const stored = db.get<{ fingerprint: string }>(
    'SELECT fingerprint FROM incident_models WHERE incident = ?',
    incidentId,
  );
  // An incident that has never had a file needs a model once its description could state a failure.
  const isOutdated = stored
    ? stored.fingerprint !== takeFingerprint(db, surroundings, readModelPart(db, incidentId, 'findings'))
    : Boolean(surroundings.description?.trim());
  if (isOutdated) changeModel(db, incidentId);
}

/** A graph shows the customer's record and earlier incidents. The models of incidents in the trash are built again too. */
export function refreshModelsNaming(db: Database, names: string[]): void {
  const sql =
    'SELECT incident FROM incident_models WHERE EXISTS (SELECT 1 FROM json_each(?) WHERE instr(nodes, value))';
  const asWritten = names.map((name) => JSON.stringify(name).slice(1, -1));
  for (const { incident } of db.all<{ incident: string }>(sql, JSON.stringify(asWritten)))
    reachIntoTrash(db, incident, () => refreshModel(db, incident));
}

/** Classes are named after what attachments hold, such as exceptions, and are shared by the incidents of a release. */
export function eraseUnusedClasses(db: Database): void {
  db.run(`DELETE FROM object_classes WHERE (release, id) NOT IN (
    SELECT ifnull(release, ''), node.value ->> 'classId' FROM incident_models, json_each(nodes) AS node)`);
}

export function readModelPart<Part extends (typeof PARTS)[number]>(
  db: Database,
  incidentId: string,
  part: Part,
): IncidentModel[Part] {
  return JSON.parse(
    db.get<{ json: string }>(`SELECT ${part} AS json FROM incident_models WHERE incident = ?`, incidentId)?.json ??
      '[]',
  );
}

export function withStandIn<Summary extends IncidentSummary>(db: Database, incident: Summary): Summary {
  if (incident.subject.trim()) return incident;
  const sql = "SELECT findings ->> '$[0]' AS json FROM incident_models WHERE incident = ?";
  const first: Finding | null = JSON.parse(db.get<{ json: string | null }>(sql, incident.id)?.json ?? 'null');
  if (!first || first.verdict === 'noise') return incident;
  return { ...incident, standIn: shorten(readHeadline(first), STAND_IN_CHARS) };
}

function readClasses(db: Database, release: string | null, nodes: ModelNode[]): ObjectClass[] {
  const ids = JSON.stringify([...new Set(nodes.map(({ classId }) => classId))]);
  const sql =
    'SELECT definition FROM object_classes WHERE release = ? AND id IN (SELECT value FROM json_each(?)) ORDER BY id';
  return db
    .all<{ definition: string }>(sql, release ?? NO_RELEASE, ids)
    .map(({ definition }) => JSON.parse(definition));
}

export function readModel(db: Database, incidentId: string): IncidentModel {
  refreshModel(db, incidentId);
  return db.read(() => {
    const release =
      db.get<{ release: string | null }>('SELECT release FROM incident_models WHERE incident = ?', incidentId)
        ?.release ?? null;
    const nodes = readModelPart(db, incidentId, 'nodes');
    return {
      release,
      attachments: listAttachments(db, incidentId).map(
        ({ id, bytes, sha256, timeZone, isInternal, isBaseline, ...report }) => report,
      ),
      nodes,
      links: readModelPart(db, incidentId, 'links'),
      classes: readClasses(db, release, nodes),
      findings: readModelPart(db, incidentId, 'findings'),
      attributes: readModelPart(db, incidentId, 'attributes'),
      timeAssumptions: readModelPart(db, incidentId, 'timeAssumptions'),
    };
  });
}

export interface OpenIncident {
  id: string;
  subject: string;
  description: string;
  /** The template of its likeliest cause, if that is an error. */
  fault: string | null;
}

/** The latest incidents that are not solved, each with the fault that its model names. */
export function listOpenIncidents(db: Database, limit: number): OpenIncident[] {
  const sql = `SELECT id, subject, substr(description, 1, 2000) AS description,
      iif(findings ->> '$[0].severity' = 'error' AND findings ->> '$[0].verdict' IS NOT 'noise', findings ->> '$[0].message', NULL) AS fault
    FROM incidents LEFT JOIN incident_models ON incident = id
    WHERE deleted IS NULL AND status <> 'solved' ORDER BY number DESC LIMIT ?`;
  return db.all(sql, limit);
}
