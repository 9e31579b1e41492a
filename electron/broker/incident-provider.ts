import { readFileSync } from 'node:fs';
import { isContainer } from '#shared/containers.ts';
import { convertToLevel } from '#shared/exchange/conversation.ts';
import { type ConversationState, EMPTY_CONVERSATION } from '#shared/exchange/rules.ts';
import { INCIDENT_STATUS_LABELS } from '#shared/incidents.ts';
import { STATE_WITH_STATUS } from '#shared/life-cycle.ts';
import { LIMITS } from '#shared/limits.ts';
import { findConfiningCustomer, isSameCustomer } from '#shared/roles.ts';
import {
  deriveConversationState,
  listEntries,
  listIncidentsMentioning,
  selectLog,
} from '../exchange/conversation-store.ts';
import { isA, prsInstance, readInstanceKey } from '../formats/prs/graph.ts';
import { type IncidentFacts, isUuid, partKey, writeIncident } from '../formats/prs/write-incident.ts';
import { listActivity } from '../incidents/activity.ts';
import { listAttachments } from '../incidents/attachment-store.ts';
import {
  type IncidentIdentity,
  listIncidentIdentities,
  requireIncident,
  type StoredIncident,
} from '../incidents/incident-store.ts';
import type { Database } from '../store/database.ts';
import type { Caller, InstanceProvider } from './provider.ts';

/** For one that has no conversation: what its customer sees of it. */
function plainFacts(
  db: Database,
  { id, subject, description, status, priority }: StoredIncident,
): Pick<IncidentFacts, 'standing' | 'steps'> {
  const standing: ConversationState = {
    ...EMPTY_CONVERSATION,
    state: STATE_WITH_STATUS[status],
    providerId: id,
    priority: convertToLevel(priority),
    statements: [
      { id: 'title', role: 'Title', text: subject },
      { id: 'description', role: 'Description', text: description },
    ],
    attachments: listAttachments(db, id)
      .filter((attachment) => attachment.sha256 && !attachment.isInternal && !isContainer(attachment))
      .map((attachment) => ({ ...attachment, id: `attachment-${attachment.id}`, from: 'requester' })),
  };
  const steps = listActivity(db, id).flatMap(({ id, time, text, isInternal }) =>
    isInternal ? [] : [{ id, time, activity: text }],
  );
  return { standing, steps };
}

/** Nothing that is internal to the vendor is served, not even to an engineer. */
export function incidentProvider({ db, originals, viewer }: Caller): InstanceProvider {
  const customer = findConfiningCustomer(viewer);

  function* gatherFacts(incidents: IncidentIdentity[]): Iterable<IncidentFacts> {
    for (const { id, uid, requester } of incidents) {
      if (customer !== undefined && !(customer && isSameCustomer(requester, customer))) continue;
      const incident = requireIncident(db, id);
      const log = selectLog(listEntries(db, id));
      const steps = log.flatMap(({ transaction, status }) =>
        status === 0 && transaction.activity ? [transaction] : [],
      );
      const told = steps.length ? { standing: deriveConversationState(log), steps } : plainFacts(db, incident);
      yield {
        uid,
        subject: incident.subject,
        customer: requester,
        status: INCIDENT_STATUS_LABELS[incident.status],
        ...told,
      };
    }
  }

  /** An object's key is its incident's uid, or starts with that, or is a UUID that a transaction brought. */
  function gatherFactsWith(key: string): Iterable<IncidentFacts> {
    const mentioning = isUuid(key) ? listIncidentsMentioning(db, key) : [];
    return gatherFacts(
      listIncidentIdentities(db).filter(
        ({ id, uid }) => key === uid || key.startsWith(`${uid}~`) || mentioning.includes(id),
      ),
    );
  }

  function* writeGraphs(all: Iterable<IncidentFacts>) {
    for (const facts of all) yield writeIncident(facts);
  }

  return {
    serves: (className) => !isA({ className }, 'SISService'),
    graphs: () => writeGraphs(gatherFacts(listIncidentIdentities(db))),
    graphsWith: (key) => writeGraphs(gatherFactsWith(key)),

    complete(instance) {
      if (!isA(instance, 'Attachment')) return instance;
      const key = readInstanceKey(instance);
      const file = [...gatherFactsWith(key)].flatMap(({ uid, standing }) =>
        standing.attachments.filter(({ id }) => partKey(uid, id) === key),
      )[0];
      if (!file || file.bytes > LIMITS.requestBytes) return instance;
      const { properties } = prsInstance('Attachment', {
        AttachmentObject: readFileSync(originals.pathOf(file.sha256), 'base64'),
      });
      return { ...instance, properties: [...instance.properties, ...properties] };
    },
  };
}
