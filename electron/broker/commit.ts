import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type CallOptions, describeIssues } from '#shared/contract.ts';
import { type Refusal, STATUS } from '#shared/exchange/completion.ts';
import { sideOf } from '#shared/exchange/conversation.ts';
import { listOwnFields, withoutStrayFields } from '#shared/exchange/rules.ts';
import { transactionSchema } from '#shared/exchange/transactions.ts';
import { findConfiningCustomer, isSameCustomer } from '#shared/roles.ts';
import { deriveConversationState, findConversation, listEntries } from '../exchange/conversation-store.ts';
import { judge } from '../exchange/ledger.ts';
import { takeRequest } from '../exchange/log-owner.ts';
import { keepArrived } from '../exchange/sent-files.ts';
import type { CimInstance } from '../formats/cim/instances.ts';
import { isA, readInstanceKey } from '../formats/prs/graph.ts';
import { attachmentName, decodeAttachment } from '../formats/prs/read-solution.ts';
import { readTransaction } from '../formats/prs/read-transaction.ts';
import { findIncidentByUid } from '../incidents/incident-store.ts';
import { withScratchFolder } from '../intake/scratch.ts';
import type { Caller } from './provider.ts';
import type { StagedTransaction } from './staging.ts';

const keepBytes = (caller: Caller, attachments: CimInstance[], options: CallOptions) =>
  withScratchFolder(async (scratch) => {
    const files = attachments.map((attachment, index) => ({
      name: attachmentName(attachment),
      path: join(scratch, String(index)),
      bytes: decodeAttachment(attachment),
    }));
    for (const { path, bytes = '' } of files) await writeFile(path, bytes);
    return keepArrived(caller, files, options);
  });

/** Reads what is staged. The function that it gives commits that, within a database transaction, or says why not. */
export async function prepareCommit(
  caller: Caller,
  { name, type, activity }: StagedTransaction,
  staged: CimInstance[],
  options: CallOptions,
): Promise<() => Refusal | undefined> {
  const { db, viewer } = caller;
  const refusing = (status: number, reason: string) => () => ({ status, reason: `${type} ${reason}.` });
  const [incident, ...others] = staged.filter((instance) => isA(instance, 'ServiceIncident'));
  if (!incident || others.length) return refusing(STATUS.missingFields, 'needs exactly one PRS_ServiceIncident');

  const from = sideOf(viewer.role);
  const { content, attachments: all } = readTransaction(staged, incident, activity, type === 'Problem_Resolution');
  const attachments = listOwnFields(type, from).includes('attachments') ? all : [];
  const absent = attachments.find(({ instance }) => !decodeAttachment(instance));
  if (absent) return refusing(STATUS.missingBytes, `has no AttachmentObject for ${attachmentName(absent.instance)}`);
  const { arrived, kept } = await keepBytes(
    caller,
    attachments.map(({ instance }) => instance),
    options,
  );
  const files = kept.map((file, index) => ({ ...file, id: attachments[index]?.id }));
  const parsed = transactionSchema.safeParse({
    ...content,
    id: name,
    type,
    from,
    time: new Date().toISOString(),
    attachments: files.length ? files : undefined,
  });
  const uid = readInstanceKey(incident);
  if (!parsed.success || uid.length > 200)
    return refusing(
      STATUS.full,
      `is past a limit: ${parsed.error ? describeIssues(parsed.error) : 'the incident’s key is too long'}`,
    );
  const transaction = withoutStrayFields(parsed.data);

  return () => {
    const known = findIncidentByUid(db, uid);
    const customer = findConfiningCustomer(viewer) ?? known?.requester ?? '';
    const isElsewhere = known && (findConversation(db, known.id)?.route ?? 'here') !== 'here';
    if (known && (isElsewhere || !isSameCustomer(known.requester, customer)))
      return refusing(STATUS.unknownObject, 'names an incident that cannot be reached this way')();
    const entries = known ? listEntries(db, known.id) : [];
    if (entries.some((entry) => entry.transaction.id === name))
      return refusing(STATUS.notOpen, 'has the name of a transaction that has ended')();
    const refusal = judge(db, customer, deriveConversationState(entries), transaction, arrived);
    if (!refusal) takeRequest(caller, { uid, customer }, [transaction], 'here', arrived);
    return refusal;
  };
}
