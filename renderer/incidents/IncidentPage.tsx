import { Copy, Paperclip } from 'lucide-react';
import { AddAttachments } from '../attachments/AddAttachments.tsx';
import { ContextPanes } from '../context/ContextPanes.tsx';
import { ConversationPanel } from '../exchange/ConversationPanel.tsx';
import { TransactionDialog } from '../exchange/TransactionDialog.tsx';
import { navigate, useNavigation } from '../navigation/navigation.ts';
import { attachFiles, useOpenIncident } from '../open-incident/open-incident.ts';
import { IncidentSearch } from '../search/IncidentSearch.tsx';
import { useIncidentSearch } from '../search/incident-search.ts';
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
import { useLookAlikes } from './queue.ts';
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
  const others = useLookAlikes()[incidentId];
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
  const { incident, context, error, reload } = useOpenIncident(incidentId);
  const retrySearch = useIncidentSearch(incidentId);
  const chosenTab = useNavigation((navigation) => navigation.tab);
  if (!incident || !context) return <Pending error={error} reload={reload} />;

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
            <IncidentSearch incident={incident} onRetry={retrySearch} />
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
      <TransactionDialog incident={incident} onAttach={attachFiles} />
    </>
  );
}
