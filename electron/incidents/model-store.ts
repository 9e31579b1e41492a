import { createHash } from 'node:crypto';
import { type IncidentModel, type ModelNode, type ObjectClass, readableMessage } from '#shared/incident-model.ts';
import { INCIDENT_STATUS_LABELS, type IncidentSummary } from '#shared/incidents.ts';
import { shorten } from '#shared/wording.ts';
import { buildModel, type Surroundings } from '../context/model/build-model.ts';
import type { RecentIncident } from '../context/model/customer.ts';
import { definitionNamed, definitionsOf, revisionsOf } from '../definitions/definition-store.ts';
import type { Database } from '../store/database.ts';
import { attachmentsOf, readingsOf } from './attachment-store.ts';
import { requireIncident } from './incident-store.ts';
import { solutionsOf } from './solution-store.ts';

/** The classes of incidents whose release is not known. */
const NO_RELEASE = '';
const PARTS = ['timeAssumptions', 'attributes', 'findings', 'nodes', 'links'] as const;
const STAND_IN_CHARS = 120;
const RECENT = { days: 90, incidents: 5 };

function recentIncidents(
  db: Database,
  { requester, reported }: { requester: string; reported: string },
): RecentIncident[] {
  const sql = `SELECT id, subject, requester, status, reported FROM incidents
    WHERE deleted IS NULL AND requester <> '' AND requester = ? COLLATE NOCASE AND julianday(?) - julianday(reported) BETWEEN 1e-6 AND ?
    ORDER BY reported DESC LIMIT ?`;
  return db.all<IncidentSummary>(sql, requester, reported, RECENT.days, RECENT.incidents).map((incident) => ({
    ...incident,
    status: INCIDENT_STATUS_LABELS[incident.status],
    solutions: solutionsOf(db, incident.id).map(({ title }) => title),
    failingNodes: [...new Set(modelPart(db, incident.id, 'findings').map(({ nodeId }) => nodeId))].sort(),
  }));
}

/** The fingerprint tells whether a stored model still follows from its surroundings. */
function surroundingsOf(db: Database, incidentId: string): { surroundings: Surroundings; fingerprint: string } {
  const { reported, timeZone, requester } = requireIncident(db, incidentId);
  const surroundings = {
    reported,
    timeZone,
    customer: definitionNamed(db, 'customer', requester),
    recentIncidents: recentIncidents(db, { requester, reported }),
  };
  return {
    surroundings,
    fingerprint: createHash('sha256')
      .update(JSON.stringify([surroundings, revisionsOf(db, 'metadata')]))
      .digest('hex'),
  };
}

/** Makes a change to the attachments and stores the model that follows from it, in one transaction. */
export function changeModel(db: Database, incidentId: string, change: () => void = () => {}): void {
  db.write(() => {
    change();
    const { surroundings, fingerprint } = surroundingsOf(db, incidentId);
    const model = buildModel(readingsOf(db, incidentId), { ...surroundings, metadata: definitionsOf(db, 'metadata') });
    const sql = `INSERT OR REPLACE INTO incident_models (incident, fingerprint, release, ${PARTS.join()}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`;
    db.run(sql, incidentId, fingerprint, model.release, ...PARTS.map((part) => JSON.stringify(model[part])));
    for (const objectClass of model.classes) {
      db.run(
        'INSERT OR REPLACE INTO object_classes VALUES (?, ?, ?)',
        model.release ?? NO_RELEASE,
        objectClass.id,
        JSON.stringify(objectClass),
      );
    }
  });
}

/** Builds the model again if the reported time, the metadata or what is known of the customer has changed. */
export function refreshModel(db: Database, incidentId: string): void {
  const { fingerprint } = surroundingsOf(db, incidentId);
  if (db.get('SELECT 1 FROM incident_models WHERE incident = ? AND fingerprint <> ?', incidentId, fingerprint))
    changeModel(db, incidentId);
}

export function modelPart<Part extends (typeof PARTS)[number]>(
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
  const sql = "SELECT findings ->> '$[0].message' AS cause FROM incident_models WHERE incident = ?";
  const cause = db.get<{ cause: string | null }>(sql, incident.id)?.cause;
  return cause ? { ...incident, standIn: shorten(readableMessage({ message: cause }), STAND_IN_CHARS) } : incident;
}

function classesOf(db: Database, release: string | null, nodes: ModelNode[]): ObjectClass[] {
  const ids = JSON.stringify([...new Set(nodes.map(({ classId }) => classId))]);
  const sql =
    'SELECT definition FROM object_classes WHERE release = ? AND id IN (SELECT value FROM json_each(?)) ORDER BY id';
  return db
    .all<{ definition: string }>(sql, release ?? NO_RELEASE, ids)
    .map(({ definition }) => JSON.parse(definition));
}

export function modelOf(db: Database, incidentId: string): IncidentModel {
  refreshModel(db, incidentId);
  return db.read(() => {
    const release =
      db.get<{ release: string | null }>('SELECT release FROM incident_models WHERE incident = ?', incidentId)
        ?.release ?? null;
    const nodes = modelPart(db, incidentId, 'nodes');
    return {
      release,
      attachments: attachmentsOf(db, incidentId).map(
        ({ id, bytes, sha256, timeZone, isInternal, ...report }) => report,
      ),
      nodes,
      links: modelPart(db, incidentId, 'links'),
      classes: classesOf(db, release, nodes),
      findings: modelPart(db, incidentId, 'findings'),
      attributes: modelPart(db, incidentId, 'attributes'),
      timeAssumptions: modelPart(db, incidentId, 'timeAssumptions'),
    };
  });
}
