import type { ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { preferences } from './preferences.ts';

interface SplitProps {
  /** The name under which its sizes are remembered. */
  id: string;
  orientation: 'horizontal' | 'vertical';
  /** Of the first pane: pixels, or a percentage such as `40%`. */
  size: number | string;
  minSizes?: [number, number];
  children: [ReactNode, ReactNode];
}

export function Split({ id, orientation, size, minSizes = [90, 90], children }: SplitProps) {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id,
    storage: preferences,
    onlySaveAfterUserInteractions: true,
  });
  const behavior = typeof size === 'number' ? 'preserve-pixel-size' : 'preserve-relative-size';
  return (
    <Group className="split" orientation={orientation} defaultLayout={defaultLayout} onLayoutChanged={onLayoutChanged}>
      <Panel
        id={`${id}-first`}
        className="pane"
        defaultSize={size}
        minSize={minSizes[0]}
        groupResizeBehavior={behavior}
      >
        {children[0]}
      </Panel>
      <Separator className="splitter" aria-label="Resize the panes" />
      <Panel id={`${id}-second`} className="pane" minSize={minSizes[1]}>
        {children[1]}
      </Panel>
    </Group>
  );
}
