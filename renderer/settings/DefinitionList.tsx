import { Import, Plus } from 'lucide-react';
import { useState } from 'react';
import { DEFINITION_LABELS, ENGINEERS_KINDS } from '#shared/definitions.ts';
import { saveContent, studio } from '../connection/studio.ts';
import { useOperation } from '../connection/useOperation.ts';
import { mayCall } from '../connection/viewer.ts';
import { DefinitionEditor, type Draft } from '../definitions/DefinitionEditor.tsx';
import { deleteDefinition, fetchDefinitionText } from '../definitions/definitions.ts';
import { TEMPLATES } from '../definitions/templates.ts';
import { Button } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { ListSection } from '../ui/ListSection.tsx';
import { Menu } from '../ui/Menu.tsx';
import { Table } from '../ui/Table.tsx';

export function DefinitionList() {
  const definitions = useOperation('definitions.list', {});
  const [draft, setDraft] = useState<Draft>();

  async function importFiles(): Promise<void> {
    const files = await studio.chooseFiles(false);
    if (files.length) await studio.call('definitions.import', { paths: files.map(({ token }) => token) });
  }

  const isAdministrator = mayCall('definitions.import');
  const templates = Object.entries(TEMPLATES).filter(
    ([, text]) => isAdministrator || ENGINEERS_KINDS.some((kind) => text.includes(`kind: ${kind}\n`)),
  );
  return (
    <>
      <ListSection
        title="Definitions"
        hint="Vendors’ formats, release metadata, customers, tree rules, the attribute catalogue, source routing and rating codes."
        tools={
          <>
            {isAdministrator && (
              <Button icon={Import} onClick={importFiles}>
                Import files…
              </Button>
            )}
            <Menu
              items={templates.map(([title, text]) => ({ label: title, onSelect: () => setDraft({ title, text }) }))}
            >
              <Button variant="primary" icon={Plus}>
                New
              </Button>
            </Menu>
          </>
        }
        answer={definitions}
        empty="None yet. The built-in formats and tree rules need none."
      >
        {(rows) => (
          <Table
            label="Definitions"
            rows={rows}
            keyOf={({ kind, name }) => kind + name}
            columns={[
              {
                heading: 'Name',
                cell: (definition) => (
                  <Button
                    variant="link"
                    onClick={async () =>
                      setDraft({ title: definition.name, text: await fetchDefinitionText(definition) })
                    }
                  >
                    {definition.name}
                  </Button>
                ),
              },
              { heading: 'Kind', cell: ({ kind }) => DEFINITION_LABELS[kind] },
              { heading: 'Last change', cell: ({ updated }) => formatMoment(updated) },
            ]}
            menu={{
              nameOf: ({ name }) => name,
              itemsOf: (definition) => [
                {
                  label: 'Share as a file…',
                  onSelect: async () => saveContent(`${definition.name}.yaml`, await fetchDefinitionText(definition)),
                },
                { label: 'Delete', onSelect: () => deleteDefinition(definition) },
              ],
            }}
          />
        )}
      </ListSection>
      {draft && <DefinitionEditor draft={draft} onClose={() => setDraft(undefined)} />}
    </>
  );
}
