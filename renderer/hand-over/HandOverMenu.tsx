import { Package } from 'lucide-react';
import { useState } from 'react';
import { useOperation } from '../connection/useOperation.ts';
import { isEngineer, mayCall } from '../connection/viewer.ts';
import { Button } from '../ui/Button.tsx';
import { formatDay } from '../ui/dates.ts';
import { Menu } from '../ui/Menu.tsx';
import { chooseHandOverFiles, saveRatingsFile } from './files.ts';
import { PackDialog } from './PackDialog.tsx';

export function HandOverMenu() {
  const [isSaving, setIsSaving] = useState(false);
  const { value: packs = [] } = useOperation('handOver.packs', mayCall('handOver.packs') ? {} : undefined);

  const items = [
    ...(isEngineer() ? [{ label: 'Save a knowledge pack…', onSelect: () => setIsSaving(true) }] : []),
    ...(mayCall('handOver.open')
      ? [
          {
            label: isEngineer() ? 'Open a pack or ratings…' : 'Open a knowledge pack…',
            onSelect: chooseHandOverFiles,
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
