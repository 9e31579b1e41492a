import { useState } from 'react';
import { describeCodes, describeLoaded, describeType } from '#shared/cim.ts';
import { formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';
import { notify, runTask } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { ListSection } from '../ui/ListSection.tsx';
import { Scroll } from '../ui/Scroll.tsx';
import { Pending } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';

function ClassDialog({ name, onClose }: { name: string; onClose(): void }) {
  const { value: shown, error, reload } = useOperation('cim.class', { name });
  return (
    <Dialog title={name} size="large" onClose={onClose}>
      {shown ? (
        <Scroll label="Class" className="padded stack">
          <p className="muted wrap">
            {shown.isAssociation ? 'An association' : 'A class'}
            {shown.ancestors.length > 0 && ` that inherits from ${shown.ancestors.join(', ')}`}
          </p>
          <p className="wrap">{shown.description}</p>
          <Table
            label="Properties"
            rows={shown.properties}
            keyOf={(property) => property.name}
            columns={[
              {
                heading: 'Property',
                cell: (property) => (
                  <span title={property.description}>
                    {property.name} {property.isKey && <span className="chip">Key</span>}
                  </span>
                ),
              },
              { heading: 'Type', cell: describeType },
              { heading: 'From', cell: ({ origin }) => origin },
              { heading: 'Codes', className: 'wrap small', cell: describeCodes },
            ]}
          />
        </Scroll>
      ) : (
        <Pending error={error} reload={reload} />
      )}
    </Dialog>
  );
}

function ClassFinder() {
  const [text, setText] = useState('');
  const [open, setOpen] = useState<string>();
  const { value: names = [] } = useOperation('cim.classes', { text, limit: 60 });
  return (
    <div className="stack">
      <input
        type="search"
        aria-label="Find a class"
        placeholder="Find a class"
        maxLength={200}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="chips">
        {names.map((name) => (
          <Button key={name} variant="quiet" onClick={() => setOpen(name)}>
            {name}
          </Button>
        ))}
      </div>
      {open && <ClassDialog name={open} onClose={() => setOpen(undefined)} />}
    </div>
  );
}

export function CimClasses() {
  const schemas = useOperation('cim.schemas', {});
  async function load(): Promise<void> {
    const paths = (await studio.chooseFiles(false)).map(({ token }) => token);
    if (paths.length === 0) return;
    notify(describeLoaded(await runTask('Loading classes', (options) => studio.call('cim.load', { paths }, options))));
  }
  const removing = (name: string) => ({
    label: 'Remove',
    onSelect: () => studio.call('cim.remove', { name }),
  });
  return (
    <ListSection
      title="CIM classes"
      hint="With them, CIM-XML attachments show keys, descriptions and the names of codes. Read earlier attachments again to apply them."
      tools={mayCall('cim.load') && <Button onClick={load}>Load MOF, CIM-XML or a zip…</Button>}
      answer={schemas}
      empty="None are loaded. The DMTF’s schema loads as it comes, from its zip of MOF files."
    >
      {(rows) => (
        <>
          <Table
            label="Schemas"
            rows={rows}
            keyOf={({ name }) => name}
            columns={[
              { heading: 'Schema', cell: ({ name }) => name },
              { heading: 'Classes', className: 'number', cell: ({ classes }) => formatCount(classes) },
            ]}
            menu={{
              nameOf: ({ name }) => name,
              itemsOf: ({ name }) => (mayCall('cim.remove') ? [removing(name)] : []),
            }}
          />
          <ClassFinder />
        </>
      )}
    </ListSection>
  );
}
