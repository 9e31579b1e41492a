import { isDocument } from '#shared/containers.ts';
import type { CallOptions } from '#shared/contract.ts';
import { StudioError } from '#shared/errors.ts';
import type { OpenedFile } from '#shared/hand-over.ts';
import { findConfiningCustomer, isSameCustomer, type Viewer } from '#shared/roles.ts';
import { ContextCollector } from '../../context/collector.ts';
import { providersIn } from '../../context/providers/workspace-providers.ts';
import { readAttachment } from '../../context/read-attachment.ts';
import type { Reading } from '../../context/reading.ts';
import { PieceCollector } from '../../formats/file-pieces.ts';
import { type Header, readRecords } from '../../formats/record-file.ts';
import { activityLog, putActivity } from '../../incidents/activity.ts';
import {
  hasHadFile,
  insertAttachment,
  listAttachmentNames,
  type Original,
  setAttachmentTimeZone,
} from '../../incidents/attachment-store.ts';
import {
  createIncident,
  findIncidentByUid,
  moveIncident,
  readIncidentPart,
  readLineage,
  setIncidentDeleted,
  setIncidentPart,
  updateIncident,
} from '../../incidents/incident-store.ts';
import { changeModel } from '../../incidents/model-store.ts';
import { recordSearchPath } from '../../incidents/search-paths.ts';
import { addSolution, markSeen } from '../../incidents/solution-store.ts';
import type { ChangeIncident } from '../../incidents/solved-incidents.ts';
import { freeName, type InputFile } from '../../intake/files.ts';
import { withScratchFolder } from '../../intake/scratch.ts';
import type { Database } from '../../store/database.ts';
import type { Workspace } from '../../store/workspace.ts';
import { type AttachmentRecord, type IncidentRecord, recordSchema } from './incident-records.ts';
import { underLocalName } from './source-names.ts';

type Unpacked = AttachmentRecord & { path: string };

async function unpack(file: InputFile, scratch: string, options: CallOptions) {
  let incident: IncidentRecord | undefined;
  const pieces = new PieceCollector<AttachmentRecord>(scratch);
  for await (const record of readRecords(file, recordSchema, options)) {
    incident ??= record.incident;
    await pieces.take(record);
  }
  if (!incident) throw new StudioError('bad-input', 'It holds no incident.');
  return { incident, attachments: pieces.files };
}

/** What a provider found is not taken from the file: the bytes are read again. Archives come already unpacked. */
async function keepAndRead(
  { db, originals }: Workspace,
  attachment: Unpacked,
  name: string,
  { signal }: CallOptions,
): Promise<[Reading, Original]> {
  const { path, sha256, encoding, provider, status, records, message } = attachment;
  const original = sha256 ? await originals.keep(path, signal) : { sha256, bytes: 0 };
  if (original.sha256 !== sha256) throw new StudioError('bad-input', `Its attachment ${attachment.name} is damaged.`);
  if (!sha256 || !(encoding || isDocument(attachment))) {
    const report = { name, provider, status, records, message };
    return [
      { report, context: new ContextCollector().collected(), encoding: encoding ? 'utf-8' : undefined },
      original,
    ];
  }
  const providers = providersIn(db);
  const known = providers.find((candidate) => candidate.name === provider)?.name;
  return [
    await readAttachment(
      { name, path, bytes: original.bytes },
      { providers, provider: known, encoding: encoding ?? undefined, signal },
    ),
    original,
  ];
}

/** Lists are joined. Of a field, the later change wins, and the customer stays the same. */
function merge(db: Database, incidentId: string, record: IncidentRecord): void {
  const { changed } = readLineage(db, incidentId);
  const isLater = (field: string) => field !== 'requester' && (record.changed[field] ?? '') > (changed[field] ?? '');
  const { status, ...fields } = record.fields;
  const laterFields = Object.fromEntries(Object.entries(fields).filter(([field]) => isLater(field)));
  moveIncident(db, incidentId, { kind: 'copy', status, isLater: isLater('status') }, record.changed.status);
  updateIncident(db, incidentId, laterFields, record.changed);
  for (const part of ['evidence', 'attributes'] as const) {
    const value = record[part];
    if (value && (isLater(part) || !readIncidentPart(db, incidentId, part)))
      setIncidentPart(db, incidentId, part, value, record.changed[part]);
  }
  if (!readIncidentPart(db, incidentId, 'answers')) setIncidentPart(db, incidentId, 'answers', record.answers);
  for (const solution of record.solutions) addSolution(db, incidentId, underLocalName(db, solution));
  for (const document of record.seen) markSeen(db, incidentId, underLocalName(db, document));
  for (const path of record.paths) recordSearchPath(db, incidentId, path);
  for (const entry of record.activity) putActivity(db, incidentId, entry);
}

export function openIncidentFile(
  workspace: Workspace,
  changeIncident: ChangeIncident,
  file: InputFile,
  { series: uid }: Header,
  viewer: Viewer,
  options: CallOptions,
): Promise<OpenedFile> {
  const { db } = workspace;
  return withScratchFolder(async (scratch) => {
    const { incident, attachments } = await unpack(file, scratch, options);
    const known = findIncidentByUid(db, uid);
    const customer = findConfiningCustomer(viewer);
    if (customer !== undefined && !isSameCustomer((known ?? incident.fields).requester, customer))
      throw new StudioError('forbidden', 'It is an incident of another customer.');

    const taken = new Set(known ? listAttachmentNames(db, known.id) : []);
    const added: [Unpacked, Reading, Original][] = [];
    for (const attachment of attachments.filter((candidate) => !(known && hasHadFile(db, known.id, candidate)))) {
      const name = freeName(attachment.name, taken);
      taken.add(name);
      added.push([attachment, ...(await keepAndRead(workspace, attachment, name, options))]);
    }

    return db.write(() => {
      const incidentId = known?.id ?? createIncident(db, incident.fields, uid, incident.changed);
      changeIncident(incidentId, () => {
        setIncidentDeleted(db, incidentId, false);
        changeModel(db, incidentId, () => {
          merge(db, incidentId, incident);
          for (const [{ isInternal, timeZone }, reading, original] of added) {
            const attachmentId = insertAttachment(db, incidentId, reading, original, isInternal);
            setAttachmentTimeZone(db, { incidentId, attachmentId }, timeZone);
          }
        });
        const isNewAtVendor = !known && customer === undefined;
        if (isNewAtVendor && moveIncident(db, incidentId, { kind: 'arrival at vendor' }))
          activityLog(workspace, incidentId, 'engineer').event('Received it as a file');
      });
      return { kind: 'incident', incidentId, isNew: !known };
    });
  });
}
