import './exchange.css';
import { Download, Ellipsis } from 'lucide-react';
import { type Conversation, findDueTime, STATE_LABELS, TRANSACTION_WORDING } from '#shared/exchange/conversation.ts';
import type { TransactionType } from '#shared/exchange/transactions.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Pending } from '../ui/states.tsx';
import { ConversationEntry } from './ConversationEntry.tsx';
import { compose, saveConversationFile, useConversation } from './conversation.ts';
import { Due } from './Due.tsx';

const IN_MENU: TransactionType[] = ['Provide_Admin_Information', 'Query_Incident', 'Request_Closure'];
const LIKELIEST_FIRST: TransactionType[] = [
  'Service_Request',
  'Entitlement',
  'Accept_Problem',
  'Problem_Resolution',
  'Confirm_Close',
  'Reject_Resolution',
  'Request_Problem_Information',
  'Provide_Problem_Information',
  'Problem_Submittal',
];

interface ActionsProps {
  incidentId: string;
  conversation: Conversation;
}

function Actions({ incidentId, conversation: { allowed, needsSaving } }: ActionsProps) {
  return (
    <fieldset className="plain-list row conversation-actions" aria-label="Allowed now">
      {needsSaving && (
        <Button variant="primary" icon={Download} onClick={() => saveConversationFile(incidentId)}>
          Save the file for the {isEngineer() ? 'customer' : 'vendor'}…
        </Button>
      )}
      {LIKELIEST_FIRST.filter((type) => allowed.includes(type)).map((type) => (
        <Button key={type} onClick={() => compose(type)}>
          {TRANSACTION_WORDING[type].action}
        </Button>
      ))}
    </fieldset>
  );
}

function MoreActions({ incidentId, conversation: { allowed, route } }: ActionsProps) {
  const items = IN_MENU.filter((type) => allowed.includes(type)).map((type) => ({
    label: `${TRANSACTION_WORDING[type].action}…`,
    onSelect: () => compose(type),
  }));
  const saving = { label: 'Save the file…', onSelect: () => saveConversationFile(incidentId) };
  return (
    <Menu items={route === 'file' ? [...items, saving] : items}>
      <IconButton icon={Ellipsis} label="More to send" />
    </Menu>
  );
}

/** The latest transaction first, below the state and what may be done in it. */
export function ConversationPanel({ incidentId }: { incidentId: string }) {
  const { value: view, error, reload } = useConversation(incidentId);
  const conversation = view?.conversation;
  if (!conversation) return <Pending error={error} reload={reload} />;
  const { standing, entries, problem, cover } = conversation;
  const maySend = conversation.allowed.length > 0 && mayCall('exchange.send');
  const due = findDueTime(standing);
  const otherId = isEngineer() ? standing.requesterId : standing.providerId;
  return (
    <section className="stack conversation" aria-label="Conversation">
      <div className="row">
        <h2 className="grow">
          {standing.state && STATE_LABELS[standing.state]}{' '}
          {otherId && conversation.route !== 'here' && (
            <span className="count">
              {otherId} at the {isEngineer() ? 'customer' : 'vendor'}
            </span>
          )}
        </h2>
        {due && <Due time={due} />}
        {maySend && <MoreActions incidentId={incidentId} conversation={conversation} />}
      </div>
      {(problem ?? cover) && <p className="wrap">{problem ?? cover?.reason}</p>}
      {maySend && <Actions incidentId={incidentId} conversation={conversation} />}
      <ol className="plain-list stack">
        {[...entries].reverse().map((entry) => (
          <ConversationEntry key={entry.transaction.id} entry={entry} />
        ))}
      </ol>
    </section>
  );
}
