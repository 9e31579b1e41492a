import { Copy, Paperclip } from 'lucide-react';
import { useEffect } from 'react';
import { navigate, useNavigation } from '../app/navigation.ts';
import { AddAttachments } from '../attachments/AddAttachments.tsx';
import { ContextPanes } from '../context/ContextPanes.tsx';
import { ConversationPanel } from '../exchange/ConversationPanel.tsx';
import { loadConversation } from '../exchange/conversation.ts';
import { TransactionDialog } from '../exchange/TransactionDialog.tsx';
import { IncidentSearch } from '../search/IncidentSearch.tsx';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Scroll } from '../ui/Scroll.tsx';
import { Split } from '../ui/Split.tsx';
import { Pending } from '../ui/states.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { FactSheet } from './FactSheet.tsx';
import { IdentificationBar } from './IdentificationBar.tsx';
import { IncidentActions } from './IncidentActions.tsx';
import { IncidentDetails } from './IncidentDetails.tsx';
import { loadIncident, useOpenIncident } from './open-incident.ts';
import { useQueue } from './queue.ts';
import { RootCause } from './RootCause.tsx';

const TABS = [
  { id: 'solution', label: 'Solution' },
  { id: 'context', label: 'Context' },
  { id: 'details', label: 'Details' },
  { id: 'customer', label: 'Customer' },
  { id: 'cause', label: 'Root cause' },
  { id: 'conversation', label: 'Conversation' },
] as const;

function LookAlikes({ incidentId }: { incidentId: string }) {
  const others = useQueue(({ lookAlikes }) => lookAlikes[incidentId]);
  if (!others) return null;
  const items = others.map(({ id, subject, why }) => ({
    label: `${id} ${subject}`,
    detail: why,
    onSelect: () => navigate({ incidentId: id }),
  }));
  return (
    <Menu items={items}>
      <Button variant="quiet" icon={Copy}>
        Looks like {others.length === 1 ? others[0]?.id : `${others.length} others`}
      </Button>
    </Menu>
  );
}

export function IncidentPage({ incidentId }: { incidentId: string }) {
  const { incident, context, error } = useOpenIncident();
  const chosenTab = useNavigation((navigation) => navigation.tab);
  useEffect(() => void Promise.all([loadIncident(incidentId), loadConversation(incidentId)]), [incidentId]);
  if (incident?.id !== incidentId || !context || error)
    return <Pending error={error} reload={() => loadIncident(incidentId)} />;

  const tabs = TABS.filter(({ id }) => id !== 'conversation' || incident.exchange);
  const tab = tabs.some(({ id }) => id === chosenTab) ? chosenTab : 'solution';
  const unread = incident.attachments.filter(({ status }) => status !== 'parsed').length;
  const tools = (
    <>
      <LookAlikes incidentId={incidentId} />
      {unread > 0 && (
        <Button variant="quiet" onClick={() => navigate({ tab: 'details' })}>
          {unread} of {incident.attachments.length} attachments not fully read
        </Button>
      )}
      {incident.solutions.length > 0 && (
        <Button variant="quiet" onClick={() => navigate({ tab: 'details' })}>
          Solutions: {incident.solutions.length}
        </Button>
      )}
      <AddAttachments incidentId={incidentId}>
        <Button variant="quiet" icon={Paperclip}>
          Attach
        </Button>
      </AddAttachments>
    </>
  );
  return (
    <>
      <IdentificationBar incident={incident}>
        <IncidentActions incident={incident} />
      </IdentificationBar>
      <Tabs label="Incident" tabs={tabs} value={tab} onChange={(next) => navigate({ tab: next })} tools={tools}>
        {tab === 'solution' && (
          <Split id="solution" orientation="horizontal" size="46%" minSizes={[300, 440]}>
            <ContextPanes incident={incident} {...context} layout="narrow" />
            <IncidentSearch incident={incident} />
          </Split>
        )}
        {tab === 'context' && <ContextPanes incident={incident} {...context} layout="wide" />}
        {tab === 'details' && <IncidentDetails incident={incident} />}
        {tab === 'customer' && <FactSheet incident={incident} />}
        {tab === 'cause' && <RootCause incident={incident} {...context} />}
        {tab === 'conversation' && (
          <Scroll label="Conversation with the customer">
            <div className="page">
              <ConversationPanel incidentId={incidentId} />
            </div>
          </Scroll>
        )}
      </Tabs>
      <TransactionDialog incident={incident} />
    </>
  );
}
