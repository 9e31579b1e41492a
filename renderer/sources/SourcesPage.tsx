import { Database, Ellipsis, Import } from 'lucide-react';
import { DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import { formatCount } from '#shared/wording.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Menu } from '../ui/Menu.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { beginImport, deleteSource, exportSource, refreshSources, useSources } from './store.ts';

export function SourcesPage() {
  const { sources, error } = useSources();
  return (
    <>
      <header className="page-header">
        <h1 className="grow">Sources</h1>
        <Button variant="primary" icon={Import} onClick={() => beginImport([])}>
          Import…
        </Button>
      </header>
      {!sources && <Pending error={error} reload={refreshSources} />}
      {sources?.length === 0 && (
        <EmptyState
          icon={Database}
          title="No sources yet"
          hint="Import a tracker’s export or a folder of articles, or drop it here."
        />
      )}
      {!!sources?.length && (
        <div className="scroll">
          <div className="page">
            <table className="table">
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Type</th>
                  <th>Last change</th>
                  <th className="number">Documents</th>
                  <td className="tight" />
                </tr>
              </thead>
              <tbody>
                {sources.map(({ name, type, documents, updated }) => (
                  <tr key={name}>
                    <td className="strong wrap">{name}</td>
                    <td>{DOCUMENT_TYPE_LABELS[type]}</td>
                    <td>{formatMoment(updated)}</td>
                    <td className="number">{formatCount(documents)}</td>
                    <td>
                      <Menu
                        items={[
                          { label: 'Export…', onSelect: () => exportSource(name) },
                          { label: 'Delete', onSelect: () => deleteSource(name) },
                        ]}
                      >
                        <IconButton icon={Ellipsis} label={`Actions for ${name}`} />
                      </Menu>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </div>
      )}
    </>
  );
}
