import { Database, Ellipsis, Gauge, Globe, Import } from 'lucide-react';
import { useState } from 'react';
import { DOCUMENT_TYPE_LABELS } from '#shared/documents.ts';
import type { Evaluation } from '#shared/evaluation.ts';
import type { LiveSource } from '#shared/live-sources.ts';
import { formatCount } from '#shared/wording.ts';
import { studio } from '../connection/studio.ts';
import { deleteDefinition } from '../settings/definitions.ts';
import { runTask } from '../ui/activity.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { formatMoment } from '../ui/dates.ts';
import { Menu } from '../ui/Menu.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { EvaluationDialog } from './EvaluationDialog.tsx';
import { ADAPTER_LABELS, LiveSourceDialog } from './LiveSourceDialog.tsx';
import { beginImport, deleteSource, exportSource, refreshSources, useSources } from './store.ts';

export function SourcesPage() {
  const { sources, live, error } = useSources();
  const [editing, setEditing] = useState<{ source?: LiveSource }>();
  const [evaluation, setEvaluation] = useState<Evaluation>();
  const measure = () =>
    runTask('Measuring the ranking', (options) => studio.call('search.evaluate', {}, options)).then(setEvaluation);
  const count = sources && sources.length + live.length;
  return (
    <>
      <header className="page-header">
        <h1 className="grow">Sources</h1>
        <Button icon={Gauge} disabled={!sources?.length} onClick={measure}>
          Measure the ranking
        </Button>
        <Button icon={Globe} onClick={() => setEditing({})}>
          Add a live source…
        </Button>
        <Button variant="primary" icon={Import} onClick={() => beginImport([])}>
          Import…
        </Button>
      </header>
      {!sources && <Pending error={error} reload={refreshSources} />}
      {count === 0 && (
        <EmptyState
          icon={Database}
          title="No sources yet"
          hint="Import a tracker’s export or a folder of articles, or drop it here."
        />
      )}
      {sources && !!count && (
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
                {sources.map(({ name, type, documents, updated, folders }) => (
                  <tr key={name}>
                    <td className="wrap">
                      <span className="strong">{name}</span>
                      {folders.map((folder) => (
                        <p key={folder} className="muted small">
                          In sync with {folder}
                        </p>
                      ))}
                    </td>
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
                {live.map((source) => (
                  <tr key={source.name}>
                    <td className="wrap">
                      <span className="strong">{source.name}</span>
                      <p className="muted small">
                        {ADAPTER_LABELS[source.adapter]} at {source.url}
                      </p>
                    </td>
                    <td>{DOCUMENT_TYPE_LABELS[source.type]}</td>
                    <td>–</td>
                    <td className="number">Live</td>
                    <td>
                      <Menu
                        items={[
                          { label: 'Edit…', onSelect: () => setEditing({ source }) },
                          { label: 'Delete', onSelect: () => deleteDefinition(source, refreshSources) },
                        ]}
                      >
                        <IconButton icon={Ellipsis} label={`Actions for ${source.name}`} />
                      </Menu>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </div>
      )}
      {evaluation && <EvaluationDialog evaluation={evaluation} onClose={() => setEvaluation(undefined)} />}
      {editing && <LiveSourceDialog source={editing.source} onClose={() => setEditing(undefined)} />}
    </>
  );
}
