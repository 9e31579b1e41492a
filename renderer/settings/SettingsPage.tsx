import { useState } from 'react';
import { AuditLog } from '../access/AuditLog.tsx';
import { Certificates } from '../access/Certificates.tsx';
import { Users } from '../access/Users.tsx';
import { mayCall } from '../connection/viewer.ts';
import { Scroll } from '../ui/Scroll.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { CimClasses } from './CimClasses.tsx';
import { DefinitionList } from './DefinitionList.tsx';
import { VerdictList } from './VerdictList.tsx';
import { WorkspaceCare } from './WorkspaceCare.tsx';

const TABS = [
  { id: 'definitions.list', label: 'Definitions', Content: DefinitionList },
  { id: 'verdicts.list', label: 'Verdicts', Content: VerdictList },
  { id: 'cim.schemas', label: 'CIM classes', Content: CimClasses },
  { id: 'users.list', label: 'Users', Content: Users },
  { id: 'trust.list', label: 'Certificates', Content: Certificates },
  { id: 'audit.list', label: 'Audit log', Content: AuditLog },
  { id: 'erase.trash', label: 'Workspace', Content: WorkspaceCare },
] as const;

export function SettingsPage() {
  const tabs = TABS.filter(({ id }) => mayCall(id));
  const [chosen, setChosen] = useState<string>();
  const { id, label, Content } = tabs.find((tab) => tab.id === chosen) ?? tabs[0] ?? TABS[0];
  return (
    <>
      <header className="identification">
        <h1>Settings</h1>
      </header>
      <Tabs label="Settings" tabs={tabs} value={id} onChange={setChosen}>
        <Scroll label={`Settings: ${label}`}>
          <Content />
        </Scroll>
      </Tabs>
    </>
  );
}
