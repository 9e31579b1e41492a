import { useState } from 'react';
import { uniqueBy } from '#shared/collections.ts';
import { type Finding, readableMessage } from '#shared/incident-model.ts';
import type { Evidence } from '#shared/incidents.ts';
import { findTiedFinding, identifyFinding } from '#shared/projections/evidence.ts';
import { sentenceCase, shorten } from '#shared/wording.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { callAfterEdits } from '../open-incident/open-incident.ts';
import { Check } from '../ui/Check.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';

const MOST_LISTED = 100;

export const evidenceKey = ({ kind, id }: Evidence): string => `${kind} ${id}`;

/** Names each piece's finding as it is named now, so that it shows as ticked. */
function followFindings(evidence: Evidence[], findings: Finding[]): Evidence[] {
  const followed = evidence.map((piece) => {
    const finding = piece.kind === 'finding' && findTiedFinding(piece.id, findings);
    return finding ? { ...piece, id: identifyFinding(finding) } : piece;
  });
  return uniqueBy(followed, evidenceKey);
}

export const saveEvidence = (incidentId: string, evidence: Evidence[]): Promise<unknown> =>
  callAfterEdits('incidents.setEvidence', { incidentId, evidence });

export function EvidenceDialog({ incident, model, graph, onClose }: ContextProps & { onClose(): void }) {
  const [chosen, setChosen] = useState(() => followFindings(incident.evidence, model.findings));
  const [filter, setFilter] = useState('');
  const keys = new Set(chosen.map(evidenceKey));
  // The nodes at which something failed come first.
  const nodes = uniqueBy(
    [...model.findings.flatMap(({ nodeId }) => graph.nodes.get(nodeId) ?? []), ...model.nodes],
    ({ id }) => id,
  );
  const groups: [string, Evidence[]][] = [
    [
      'Findings, likeliest cause first',
      model.findings.map((finding) => ({
        kind: 'finding',
        id: identifyFinding(finding),
        label: shorten(readableMessage(finding), 500),
      })),
    ],
    ['Nodes', nodes.map(({ id, kind, label }) => ({ kind: 'node', id, label: `${sentenceCase(kind)} ${label}` }))],
  ];
  const set = (evidence: Evidence, isChosen: boolean) =>
    setChosen(
      isChosen ? [...chosen, evidence] : chosen.filter((other) => evidenceKey(other) !== evidenceKey(evidence)),
    );
  return (
    <FormDialog
      title="Tie the cause to evidence"
      action="Save"
      onSubmit={() => saveEvidence(incident.id, chosen)}
      onClose={onClose}
    >
      <input
        type="search"
        aria-label="Filter"
        placeholder="Filter"
        data-autofocus
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      <div className="stack evidence-choices">
        {groups.map(([title, offered]) => (
          <fieldset key={title} className="plain-list">
            <legend className="count">{title}</legend>
            {offered
              .filter(({ label }) => label.toLowerCase().includes(filter.toLowerCase()))
              .slice(0, MOST_LISTED)
              .map((evidence) => (
                <Check
                  key={evidence.id}
                  title={evidence.label}
                  checked={keys.has(evidenceKey(evidence))}
                  onChange={(isChosen) => set(evidence, isChosen)}
                >
                  <span className="truncate">{evidence.label}</span>
                </Check>
              ))}
          </fieldset>
        ))}
      </div>
    </FormDialog>
  );
}
