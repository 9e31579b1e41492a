import { Check, Image, MousePointerClick, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { attributeKey, attributeLabel, type ProposedAttribute } from '#shared/attributes.ts';
import { uniqueBy } from '#shared/collections.ts';
import { readableMessage } from '#shared/incident-model.ts';
import { countOf, sentenceCase } from '#shared/wording.ts';
import type { ContextProps } from '../open-incident/context-props.ts';
import { selectNode, useSelection } from '../open-incident/selection.ts';
import { incidentSearch } from '../search/incident-search.ts';
import { Button } from '../ui/Button.tsx';
import { KindIcon, SeverityIcon } from '../ui/model-icons.tsx';
import { EmptyState } from '../ui/states.tsx';
import { Values } from '../ui/Values.tsx';
import { describePlace, showPlace } from './finding-actions.ts';
import { StackFrames } from './StackFrames.tsx';

const MOST_LISTED = 20;

function SearchOffers({ attributes }: { attributes: Omit<ProposedAttribute, 'relevance'>[] }) {
  const criteria = incidentSearch.useStore(({ terms }) => terms.criteria);
  const required = new Set(criteria.filter(({ mode }) => mode === 'required').map(attributeKey));
  return (
    <div className="chips">
      {attributes.map((attribute) => {
        const isRequired = required.has(attributeKey(attribute));
        return (
          <button
            key={attributeKey(attribute)}
            type="button"
            className="chip"
            aria-pressed={isRequired}
            title={`Search for ${attribute.value}`}
            onClick={() => incidentSearch.setMode(attribute, isRequired ? 'off' : 'required')}
          >
            {isRequired ? <Check /> : <Plus />}
            <span className="muted">{attributeLabel(attribute.name)}</span>{' '}
            <span className="truncate">{attribute.value}</span>
            {attribute.isFromPicture && <Image role="img" aria-label="Read from a picture" />}
          </button>
        );
      })}
    </div>
  );
}

export function Inspector({ incident, model, graph }: ContextProps) {
  const { nodeId = '', findingId } = useSelection();
  const node = graph.nodes.get(nodeId);
  if (!node)
    return (
      <EmptyState
        icon={MousePointerClick}
        title="Select a node or a finding"
        hint="Its values show here, ready to be searched for."
      />
    );

  const all = graph.findingsOn(node.id);
  const findings = [...all.filter(({ id }) => id === findingId), ...all.filter(({ id }) => id !== findingId)].slice(
    0,
    MOST_LISTED,
  );
  const attributes = uniqueBy(
    [
      ...node.attributes,
      ...findings.filter((finding) => finding.nodeId === node.id).flatMap((finding) => finding.attributes),
    ],
    attributeKey,
  );
  const objectClass = model.classes.find(({ id }) => id === node.classId);
  const links = [
    ...graph
      .linksFrom(node.id)
      .slice(0, MOST_LISTED)
      .map(({ to, type }) => ({ id: to, text: `${sentenceCase(type)} →` })),
    ...graph
      .linksTo(node.id)
      .slice(0, MOST_LISTED)
      .map(({ from, type }) => ({ id: from, text: `← ${sentenceCase(type)}` })),
  ];
  const linked = links.map(({ id, text }): [string, ReactNode] => [
    text,
    <Button key={id} variant="link" onClick={() => selectNode(id)}>
      {graph.nodes.get(id)?.label}
    </Button>,
  ]);
  const values = {
    ...(node.classId !== node.kind && node.category === 'object' && { Class: objectClass?.name }),
    ...node.properties,
    'Class fields': objectClass?.fields?.join(', '),
    'Class parts': objectClass?.parts?.join(', '),
    'Seen in': node.attachments.join('\n'),
  };

  return (
    <section key={node.id} className="scroll padded inspector" aria-label="Inspector">
      <div className="row">
        <KindIcon kind={node.kind} />
        <h2 className="wrap">{node.label}</h2>
        <span className="count">{sentenceCase(node.kind)}</span>
      </div>
      {objectClass?.description && <p className="muted small">{objectClass.description}</p>}
      {attributes.length > 0 && <SearchOffers attributes={attributes.slice(0, MOST_LISTED)} />}
      {findings.map((finding, index) => (
        <div key={finding.id} className="inspector-finding">
          <SeverityIcon severity={finding.severity} />
          <div className="grow small">
            <p className="wrap">{readableMessage(finding)}</p>
            <p className="muted">
              <Button variant="link" onClick={() => showPlace(incident, finding)}>
                {describePlace(finding)}
              </Button>
              {['', countOf(finding.count, 'time'), ...finding.why].join(' · ')}
            </p>
            {finding.frames?.[0] && <StackFrames frames={finding.frames} isOpen={index === 0} />}
          </div>
        </div>
      ))}
      <Values entries={[...Object.entries(values).filter(([, value]) => value), ...linked]} />
    </section>
  );
}
