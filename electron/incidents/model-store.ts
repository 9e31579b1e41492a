import type { IncidentModel, ModelNode, ObjectClass } from '#shared/incident-model.ts';
import { buildModel } from '../context/incident-model.ts';
import type { Database } from '../store/database.ts';
import { attachmentsOf, readingsOf } from './attachment-store.ts';

/** The classes of incidents whose release is not known. */
const NO_RELEASE = '';

/** Makes a change to the attachments and stores the model that follows from it, in one transaction. */
export function changeModel(db: Database, incidentId: string, change: () => void): void {
  db.write(() => {
    change();
    const { release, attributes, findings, nodes, links, classes } = buildModel(readingsOf(db, incidentId));
    const parts = [attributes, findings, nodes, links].map((part) => JSON.stringify(part));
    db.run('INSERT OR REPLACE INTO incident_models VALUES (?, ?, ?, ?, ?, ?)', incidentId, release, ...parts);
    for (const objectClass of classes) {
      db.run(
        'INSERT OR IGNORE INTO object_classes VALUES (?, ?, ?)',
        release ?? NO_RELEASE,
        objectClass.id,
        JSON.stringify(objectClass),
      );
    }
  });
}

export function modelPart<Part extends 'attributes' | 'findings' | 'nodes' | 'links'>(
  db: Database,
  incidentId: string,
  part: Part,
): IncidentModel[Part] {
  return JSON.parse(
    db.get<{ json: string }>(`SELECT ${part} AS json FROM incident_models WHERE incident = ?`, incidentId)?.json ??
      '[]',
  );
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
  return db.read(() => {
    const release =
      db.get<{ release: string | null }>('SELECT release FROM incident_models WHERE incident = ?', incidentId)
        ?.release ?? null;
    const nodes = modelPart(db, incidentId, 'nodes');
    return {
      release,
      attachments: attachmentsOf(db, incidentId).map(({ id, bytes, sha256, ...report }) => report),
      nodes,
      links: modelPart(db, incidentId, 'links'),
      classes: classesOf(db, release, nodes),
      findings: modelPart(db, incidentId, 'findings'),
      attributes: modelPart(db, incidentId, 'attributes'),
    };
  });
}
