import { Database, Gauge, Import, Plus } from 'lucide-react';
import { useState } from 'react';
import type { Evaluation } from '#shared/evaluation.ts';
import { studio } from '../connection/studio.ts';
import { mayCall } from '../connection/viewer.ts';
import { openAppDialog } from '../navigation/app-dialog.ts';
import { runTask } from '../ui/activity.ts';
import { Button } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { EmptyState, Pending } from '../ui/states.tsx';
import { EvaluationDialog } from './EvaluationDialog.tsx';
import { LiveSourceDialog } from './LiveSourceDialog.tsx';
import { OpenSearchDialog } from './OpenSearchDialog.tsx';
import { PrsExportDialog } from './PrsExportDialog.tsx';
import { type SourceDialog, SourceTable } from './SourceTable.tsx';
import { beginImport, useSources } from './sources.ts';

export function SourcesPage() {
  const { sources, live, openSearch, error, reload } = useSources();
  const [dialog, setDialog] = useState<SourceDialog>();
  const [evaluation, setEvaluation] = useState<Evaluation>();
  const measure = () =>
    runTask('Measuring the ranking', (options) => studio.call('search.evaluate', {}, options)).then(setEvaluation);
  const close = () => setDialog(undefined);
  const count = sources && sources.length + live.length + openSearch.length;
  const remoteKinds = [
    ...(mayCall('hub.connect') ? [{ label: 'A hub…', onSelect: () => openAppDialog('hub') }] : []),
    { label: 'Jira or GitHub…', onSelect: () => setDialog({ kind: 'live' }) },
    { label: 'An OpenSearch index…', onSelect: () => setDialog({ kind: 'opensearch' }) },
  ];
  return (
    <>
      <header className="page-header">
        <h1 className="grow">Sources</h1>
        {mayCall('search.evaluate') && (
          <Button icon={Gauge} disabled={!sources?.length} onClick={measure}>
            Measure the ranking
          </Button>
        )}
        {mayCall('sources.live') && (
          <Menu items={remoteKinds}>
            <Button icon={Plus}>Add a remote source</Button>
          </Menu>
        )}
        <Button variant="primary" icon={Import} onClick={() => beginImport([])}>
          Import…
        </Button>
      </header>
      {!sources && <Pending error={error} reload={reload} />}
      {count === 0 && (
        <EmptyState
          icon={Database}
          title="No sources yet"
          hint="Import a tracker’s export or a folder of articles, or drop it here."
        />
      )}
      {!!count && (
        <div className="scroll">
          <div className="page">
            <SourceTable onOpen={setDialog} />
          </div>
        </div>
      )}
      {evaluation && <EvaluationDialog evaluation={evaluation} onClose={() => setEvaluation(undefined)} />}
      {dialog?.kind === 'prs' && <PrsExportDialog name={dialog.name} onClose={close} />}
      {dialog?.kind === 'live' && <LiveSourceDialog source={dialog.source} onClose={close} />}
      {dialog?.kind === 'opensearch' && (
        <OpenSearchDialog source={dialog.source} moved={dialog.moved} onClose={close} />
      )}
    </>
  );
}
