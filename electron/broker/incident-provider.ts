import { readFileSync } from 'node:fs';
import { isContainer } from '#shared/containers.ts';
import { levelOf } from '#shared/exchange/conversation.ts';
import { NO_STANDING, type Standing } from '#shared/exchange/rules.ts';
import { INCIDENT_STATUS_LABELS } from '#shared/incidents.ts';
import { STATE_WITH_STATUS } from '#shared/life-cycle.ts';
import { LIMITS } from '#shared/limits.ts';
import { customerOf, isSameCustomer } from '#shared/roles.ts';
import { entriesOf, listIncidentsMentioning, logIn, standingOf } from '../exchange/conversation-store.ts';
import { isA, keyOf, prsInstance } from '../formats/prs/graph.ts';
import { type IncidentFacts, isUuid, partKey, writeIncident } from '../formats/prs/write-incident.ts';
import { activityOf } from '../incidents/activity.ts';
import { attachmentsOf } from '../incidents/attachment-store.ts';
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
  const standing: Standing = {
    ...NO_STANDING,
    state: STATE_WITH_STATUS[status],
    providerId: id,
    priority: levelOf(priority),
    statements: [
      { id: 'title', role: 'Title', text: subject },
      { id: 'description', role: 'Description', text: description },
    ],
    attachments: attachmentsOf(db, id)
      .filter((attachment) => attachment.sha256 && !attachment.isInternal && !isContainer(attachment))
      .map((attachment) => ({ ...attachment, id: `attachment-${attachment.id}`, from: 'requester' })),
  };
  const steps = activityOf(db, id).flatMap(({ id, time, text, isInternal }) =>
    isInternal ? [] : [{ id, time, activity: text }],
  );
  return { standing, steps };
}

/** Nothing that is internal to the vendor is served, not even to an engineer. */
export function incidentProvider({ db, originals, viewer }: Caller): InstanceProvider {
  const customer = customerOf(viewer);

  function* gatherFacts(incidents: IncidentIdentity[]): Iterable<IncidentFacts> {
    for (const { id, uid, requester } of incidents) {
      if (customer !== undefined && !(customer && isSameCustomer(requester, customer))) continue;
      const incident = requireIncident(db, id);
      const log = logIn(entriesOf(db, id));
      const steps = log.flatMap(({ transaction, status }) =>
        status === 0 && transaction.activity ? [transaction] : [],
      );
      const told = steps.length ? { standing: standingOf(log), steps } : plainFacts(db, incident);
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
      const key = keyOf(instance);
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
