import { useState } from 'react';
import type { FileGrant } from '#shared/bridge.ts';
import { type Route, sideOf, TRANSACTION_WORDING } from '#shared/exchange/conversation.ts';
import { EMPTY_CONVERSATION, listOwnFields } from '#shared/exchange/rules.ts';
import type { TransactionType } from '#shared/exchange/transactions.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import { ALL_TOPICS } from '#shared/operations/topics.ts';
import { DisclosureConfirmation, useConfirmation } from '../authoring/Disclosures.tsx';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { isEngineer, viewer } from '../connection/viewer.ts';
import { Field } from '../ui/Field.tsx';
import { useFields } from '../ui/Form.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Select } from '../ui/Select.tsx';
import { type ConversationView, compose, sendTransaction, useComposing, useConversation } from './conversation.ts';
import { type ChosenFiles, FileChoice, listUnsent } from './FileChoice.tsx';
import { buildContent, type ExchangedIncident, prefillFields } from './form-content.ts';
import { TransactionFields } from './TransactionFields.tsx';

const ROUTE_LABELS: Record<Route, string> = {
  hub: 'Through the hub',
  file: 'As a file that you pass on',
  here: 'The vendor works in this workspace',
};

interface TransactionDialogProps {
  /** `reply` is the engineer's own draft. */
  incident: ExchangedIncident & { reply?: string };
  onAttach(incidentId: string, files: FileGrant[]): Promise<void>;
}

interface ComposerProps extends TransactionDialogProps {
  view: ConversationView;
  type: TransactionType;
  fix?: string;
}

function Composer({ incident, view, type, fix, onAttach }: ComposerProps) {
  const incidentId = incident.id;
  const side = sideOf(viewer.role);
  const { conversation, routes } = view;
  const standing = conversation?.standing ?? EMPTY_CONVERSATION;
  const [fields, bind] = useFields(prefillFields(incident, view, side, type, fix));
  const [route, setRoute] = useState(conversation?.route ?? routes[0] ?? 'here');
  const [chosen, setChosen] = useState<ChosenFiles>({ ticks: {}, deleted: [], redact: false });
  const [earlier] = useState(() => new Set(incident.attachments.map(({ id }) => id)));
  // What an engineer writes is checked as a reply is.
  const text = [
    fields.comment,
    ...(type === 'Problem_Resolution' ? [fields.title, fields.abstract, fields.fix] : []),
  ].join('\n');
  const { value: disclosures = [], isCurrent } = useOperation(
    'incidents.checkReply',
    isEngineer() ? { incidentId, text } : undefined,
  );
  const [isConfirmed, setIsConfirmed] = useConfirmation(disclosures);

  const takesFiles = listOwnFields(type, side).includes('attachments');
  const unsent = takesFiles ? listUnsent(incident.attachments, standing) : [];
  const isTicked = ({ id }: StoredAttachment) => chosen.ticks[id] ?? (!standing.state || !earlier.has(id));
  const mayRedact = side === 'provider' || route !== 'here';
  const send = () =>
    sendTransaction({
      incidentId,
      type,
      route,
      content: { ...buildContent(type, fields, view), deleted: chosen.deleted.length ? chosen.deleted : undefined },
      attachmentIds: unsent.filter(isTicked).map(({ id }) => id),
      redact: mayRedact && chosen.redact,
    });
  const attach = async () => onAttach(incidentId, await studio.chooseFiles(false));

  return (
    <FormDialog
      title={`${TRANSACTION_WORDING[type].action}: ${incidentId}`}
      action="Send"
      isReady={!isEngineer() || (isCurrent && (disclosures.length === 0 || isConfirmed))}
      onSubmit={send}
      onClose={() => compose(undefined)}
    >
      {routes.length > 1 && (
        <Field label="How it travels">
          <Select
            value={route}
            labels={Object.fromEntries(routes.map((one) => [one, ROUTE_LABELS[one]])) as Record<Route, string>}
            onChange={setRoute}
          />
        </Field>
      )}
      <TransactionFields type={type} side={side} bind={bind} cover={conversation?.cover} />
      {takesFiles && (
        <FileChoice
          {...{ unsent, standing, side, chosen, isTicked, mayRedact }}
          onChange={setChosen}
          onAttach={attach}
        />
      )}
      <DisclosureConfirmation disclosures={disclosures} isConfirmed={isConfirmed} onChange={setIsConfirmed} />
    </FormDialog>
  );
}

/** The dialog of the transaction that is being composed, if any. */
export function TransactionDialog(props: TransactionDialogProps) {
  const view = useConversation(props.incident.id).value;
  const { type } = useComposing();
  return view && type ? <PreparedComposer key={type} {...props} view={view} type={type} /> : null;
}

/** Waits for the drafted reply, where a resolution starts from one. */
function PreparedComposer(props: ComposerProps) {
  const { incident, type } = props;
  // Decided once, as a later change to the incident must not close a form that is being filled in.
  const [needsDraft] = useState(type === 'Problem_Resolution' && !incident.reply && incident.solutions.length > 0);
  const drafted = useOperation('incidents.draftReply', needsDraft ? { incidentId: incident.id } : undefined, {
    ignores: ALL_TOPICS,
  });
  if (needsDraft && !drafted.isCurrent) return null;
  return <Composer {...props} fix={incident.reply || drafted.value?.markdown} />;
}
