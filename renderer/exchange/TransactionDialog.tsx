import { useState } from 'react';
import { type Route, sideOf, TRANSACTION_WORDING } from '#shared/exchange/conversation.ts';
import { fieldsOf, NO_STANDING } from '#shared/exchange/rules.ts';
import type { TransactionType } from '#shared/exchange/transactions.ts';
import type { StoredAttachment } from '#shared/incidents.ts';
import { DisclosureConfirmation, useConfirmation } from '../authoring/Disclosures.tsx';
import { studio } from '../connection/studio.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { isEngineer, viewer } from '../connection/viewer.ts';
import { attachAsKeyUser } from '../customer/key-user-incident.ts';
import { attachFiles } from '../incidents/open-incident.ts';
import { Field } from '../ui/Field.tsx';
import { useFields } from '../ui/Form.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';
import { Select } from '../ui/Select.tsx';
import { type ConversationView, compose, sendTransaction, useConversation } from './conversation.ts';
import { type ChosenFiles, FileChoice, unsentAmong } from './FileChoice.tsx';
import { contentOf, type Exchanged, initialFields } from './form-content.ts';
import { TransactionFields } from './TransactionFields.tsx';

const ROUTE_LABELS: Record<Route, string> = {
  hub: 'Through the hub',
  file: 'As a file that you pass on',
  here: 'The vendor works in this workspace',
};

interface ComposerProps {
  incident: Exchanged;
  view: ConversationView;
  type: TransactionType;
  fix?: string;
}

function Composer({ incident, view, type, fix }: ComposerProps) {
  const [incidentId, side, { conversation, routes }] = [incident.id, sideOf(viewer.role), view];
  const standing = conversation?.standing ?? NO_STANDING;
  const [fields, bind] = useFields(initialFields(incident, view, side, type, fix));
  const [route, setRoute] = useState(conversation?.route ?? routes[0] ?? 'here');
  const [chosen, setChosen] = useState<ChosenFiles>({ ticks: {}, deleted: [], redact: false });
  const [earlier] = useState(() => new Set(incident.attachments.map(({ id }) => id)));
  // What an engineer writes is checked as a reply is.
  const text = [
    fields.comment,
    ...(type === 'Problem_Resolution' ? [fields.title, fields.abstract, fields.fix] : []),
  ].join('\n');
  const { value: disclosures = [], isCurrent } = useAnswer(
    'incidents.checkReply',
    isEngineer() ? { incidentId, text } : undefined,
  );
  const [isConfirmed, setIsConfirmed] = useConfirmation(disclosures);

  const takesFiles = fieldsOf(type, side).includes('attachments');
  const unsent = takesFiles ? unsentAmong(incident.attachments, standing) : [];
  const isTicked = ({ id }: StoredAttachment) => chosen.ticks[id] ?? (!standing.state || !earlier.has(id));
  const mayRedact = side === 'provider' || route !== 'here';
  const send = () =>
    sendTransaction({
      incidentId,
      type,
      route,
      content: { ...contentOf(type, fields, view), deleted: chosen.deleted.length ? chosen.deleted : undefined },
      attachmentIds: unsent.filter(isTicked).map(({ id }) => id),
      redact: mayRedact && chosen.redact,
    });
  const attach = async () =>
    (isEngineer() ? attachFiles : attachAsKeyUser)(incidentId, await studio.chooseFiles(false));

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

/** The dialog of the transaction that is being composed, if any. `reply` is the engineer's own draft. */
export function TransactionDialog({ incident }: { incident: Exchanged & { reply?: string } }) {
  const { view, composing } = useConversation();
  return view && composing ? <Prepared key={composing} incident={incident} view={view} type={composing} /> : null;
}

function Prepared({ incident, view, type }: ComposerProps & { incident: { reply?: string } }) {
  const needsDraft = type === 'Problem_Resolution' && !incident.reply && incident.solutions.length > 0;
  const drafted = useAnswer('incidents.draftReply', needsDraft ? { incidentId: incident.id } : undefined);
  if (needsDraft && !drafted.isCurrent) return null;
  return <Composer incident={incident} view={view} type={type} fix={incident.reply || drafted.value?.markdown} />;
}
