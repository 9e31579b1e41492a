import { Package } from 'lucide-react';
import { useEffect, useState } from 'react';
import { COMMANDS } from '../app/commands.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { useSources } from '../sources/store.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { Menu } from '../ui/Menu.tsx';
import { saveRatingsFile } from './files.ts';
import { PackDialog } from './PackDialog.tsx';

export function HandOverMenu() {
  const [isSaving, setIsSaving] = useState(false);
  const { value: packs = [], reload } = useAnswer('handOver.packs', mayCall('handOver.packs') ? {} : undefined);
  useEffect(() => useSources.subscribe(reload), [reload]);
  const items = [
    ...(isEngineer() ? [{ label: 'Save a knowledge pack…', onSelect: () => setIsSaving(true) }] : []),
    ...(mayCall('handOver.open')
      ? [
          {
            label: isEngineer() ? 'Open a pack or ratings…' : 'Open a knowledge pack…',
            onSelect: COMMANDS['open-file'],
          },
        ]
      : []),
    ...packs.map((pack) => ({
      label: `Send back ratings for ${pack.name}…`,
      hint: formatDay(pack.created),
      onSelect: () => saveRatingsFile(pack),
    })),
  ];
  if (items.length === 0) return null;
  return (
    <>
      <Menu items={items}>
        <Button icon={Package}>Hand over</Button>
      </Menu>
      {isSaving && <PackDialog onClose={() => setIsSaving(false)} />}
    </>
  );
}
