import { Link2, X } from 'lucide-react';
import { useState } from 'react';
import type { Activity, Evidence } from '#shared/incidents.ts';
import { LIMITS } from '#shared/limits.ts';
import { findTiedFinding } from '#shared/projections/evidence.ts';
import { navigate } from '../navigation/navigation.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { callAfterEdits } from '../open-incident/open-incident.ts';
import { selectFinding, selectNode } from '../open-incident/selection.ts';
import { notify } from '../ui/activity.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { KindIcon, SeverityIcon } from '../ui/model-icons.tsx';
import { ActivityLog } from './ActivityLog.tsx';
import { CauseFields } from './CauseFields.tsx';
import { EvidenceDialog, evidenceKey, saveEvidence } from './EvidenceDialog.tsx';

function TiedEvidence({ incident, model, graph, evidence }: ContextProps & { evidence: Evidence }) {
  const { kind, id, label } = evidence;
  const finding = kind === 'finding' ? findTiedFinding(id, model.findings) : undefined;
  const node = kind === 'node' ? graph.nodes.get(id) : undefined;
  function show(): void {
    if (finding) selectFinding(finding);
    else selectNode(id);
    navigate({ tab: 'context' });
  }
  const untie = () =>
    saveEvidence(
      incident.id,
      incident.evidence.filter((other) => other !== evidence),
    );
  return (
    <li className="row">
      {finding ? <SeverityIcon severity={finding.severity} /> : <KindIcon kind={node?.kind ?? ''} />}
      <span className="grow">
        {(finding ?? node) ? (
          <Button variant="link" onClick={show}>
            {label}
          </Button>
        ) : (
          <span className="muted wrap">{label} (no longer in the attachments)</span>
        )}
      </span>
      <IconButton icon={X} label={`Untie ${label}`} onClick={untie} />
    </li>
  );
}

function Collaboration({ incident: { id: incidentId, activity } }: Pick<ContextProps, 'incident'>) {
  const [text, setText] = useState('');
  async function addNote(): Promise<void> {
    await callAfterEdits('incidents.addNote', { incidentId, text });
    setText('');
  }
  async function deleteNote({ id: noteId }: Activity): Promise<void> {
    const setDeleted = (deleted: boolean) =>
      callAfterEdits('incidents.setNoteDeleted', { incidentId, noteId, deleted });
    await setDeleted(true);
    notify('The note was deleted.', { undo: () => setDeleted(false) });
  }
  return (
    <section className="stack" aria-label="Collaboration">
      <h2>Notes and activity</h2>
      <textarea
        aria-label="Internal note"
        rows={3}
        maxLength={LIMITS.messageChars}
        placeholder="A note for your colleagues"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <div className="row">
        <p className="grow muted small">The customer never sees notes, the cause or the fix.</p>
        <Button disabled={!text.trim()} onClick={addNote}>
          Add note
        </Button>
      </div>
      <ActivityLog activity={activity} onDeleteNote={deleteNote} />
    </section>
  );
}

export function RootCause(props: ContextProps) {
  const { incident, model } = props;
  const [isTying, setIsTying] = useState(false);

  return (
    <div className="scroll">
      <div className="page wide two-columns">
        <section className="stack" aria-label="Root cause">
          <h2>Root cause</h2>
          <CauseFields incident={incident} rows={4} />
          <div className="row">
            <h3 className="grow">Evidence</h3>
            <Button icon={Link2} disabled={model.nodes.length === 0} onClick={() => setIsTying(true)}>
              Tie to findings and nodes
            </Button>
          </div>
          {incident.evidence.length === 0 && (
            <p className="muted">The cause is not tied to anything in the attachments yet.</p>
          )}
          <ul className="plain-list" aria-label="Evidence">
            {incident.evidence.map((evidence) => (
              <TiedEvidence key={evidenceKey(evidence)} {...props} evidence={evidence} />
            ))}
          </ul>
        </section>
        <Collaboration incident={incident} />
      </div>
      {isTying && <EvidenceDialog {...props} onClose={() => setIsTying(false)} />}
    </div>
  );
}
