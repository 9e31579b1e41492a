import { Ellipsis, Import, Plus } from 'lucide-react';
import { useState } from 'react';
import { DEFINITION_LABELS } from '#shared/definitions.ts';
import { saveContent, studio } from '../connection/studio.ts';
import { useAnswer } from '../connection/useAnswer.ts';
import { refreshRatingCodes } from '../search/rating-codes.ts';
import { refreshSources, searchAgain } from '../sources/store.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Menu } from '../ui/Menu.tsx';
import { Pending } from '../ui/states.tsx';
import { DefinitionEditor, type Draft } from './DefinitionEditor.tsx';
import { deleteDefinition, textOf } from './definitions.ts';
import { TEMPLATES } from './templates.ts';

export function SettingsPage() {
  const { value: definitions, error, reload } = useAnswer('definitions.list', {});
  const [draft, setDraft] = useState<Draft>();

  async function onChange(): Promise<void> {
    reload();
    searchAgain();
    await Promise.all([refreshSources(), refreshRatingCodes()]);
  }

  async function importFiles(): Promise<void> {
    const files = await studio.chooseFiles(false);
    if (files.length) await studio.call('definitions.import', { paths: files.map(({ token }) => token) });
    await onChange();
  }

  function onSaved(): void {
    setDraft(undefined);
    void onChange();
  }

  return (
    <>
      <header className="page-header">
        <h1>Settings</h1>
      </header>
      <div className="scroll">
        <section className="page" aria-label="Definitions">
          <div className="row">
            <div className="grow">
              <h2>Definitions</h2>
              <p className="muted">
                Vendors’ formats, release metadata, customers, tree rules, the attribute catalogue, source routing and
                rating codes.
              </p>
            </div>
            <Button icon={Import} onClick={importFiles}>
              Import files…
            </Button>
            <Menu
              items={Object.entries(TEMPLATES).map(([title, text]) => ({
                label: title,
                onSelect: () => setDraft({ title, text }),
              }))}
            >
              <Button variant="primary" icon={Plus}>
                New
              </Button>
            </Menu>
          </div>
          {!definitions && <Pending error={error} reload={reload} />}
          {definitions?.length === 0 && (
            <p className="muted">None yet. The built-in formats and tree rules need none.</p>
          )}
          {!!definitions?.length && (
            <table className="table">
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Kind</th>
                  <th>Last change</th>
                  <td className="tight" />
                </tr>
              </thead>
              <tbody>
                {definitions.map((definition) => (
                  <tr key={definition.kind + definition.name}>
                    <td>
                      <Button
                        variant="link"
                        onClick={async () => setDraft({ title: definition.name, text: await textOf(definition) })}
                      >
                        {definition.name}
                      </Button>
                    </td>
                    <td>{DEFINITION_LABELS[definition.kind]}</td>
                    <td>{formatMoment(definition.updated)}</td>
                    <td>
                      <Menu
                        items={[
                          {
                            label: 'Share as a file…',
                            onSelect: async () => saveContent(`${definition.name}.yaml`, await textOf(definition)),
                          },
                          { label: 'Delete', onSelect: () => deleteDefinition(definition, onChange) },
                        ]}
                      >
                        <IconButton icon={Ellipsis} label={`Actions for ${definition.name}`} />
                      </Menu>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </section>
      </div>
      {draft && <DefinitionEditor draft={draft} onSaved={onSaved} onClose={() => setDraft(undefined)} />}
    </>
  );
}
