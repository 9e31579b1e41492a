import {
  DOCUMENT_TYPE_LABELS,
  type DocumentType,
  SOLVED_INCIDENTS,
  type SolutionSource,
  TEAM_KNOWLEDGE,
} from '#shared/documents.ts';
import type { LiveSource } from '#shared/live-sources.ts';
import type { ListedOpenSearchSource } from '#shared/opensearch-sources.ts';
import { formatCount } from '#shared/wording.ts';
import { mayCall } from '../connection/viewer.ts';
import { deleteDefinition } from '../definitions/definitions.ts';
import { openAppDialog } from '../navigation/app-dialog.ts';
import { formatMoment } from '../ui/dates.ts';
import type { MenuItem } from '../ui/Menu.tsx';
import { Table } from '../ui/Table.tsx';
import { ADAPTER_LABELS } from './LiveSourceDialog.tsx';
import { deleteSource, exportSource, useSources } from './sources.ts';

export type SourceDialog =
  | { kind: 'live'; source?: LiveSource }
  | { kind: 'opensearch'; source?: ListedOpenSearchSource; moved?: string }
  | { kind: 'prs'; name: string };

interface SourceRow {
  name: string;
  remarks: string[];
  type?: DocumentType;
  updated?: string;
  documents: string;
  actions: (MenuItem | false)[];
}

const HUB_REMARKS = { copied: 'An offline copy from the hub', searched: 'Searched at the hub, while it is in reach' };

export function SourceTable({ onOpen }: { onOpen(dialog: SourceDialog): void }) {
  const { sources = [], live, openSearch } = useSources();
  const listExports = (name: string): MenuItem[] => [
    { label: 'Export…', onSelect: () => exportSource(name) },
    { label: 'Export as a table…', onSelect: () => exportSource(name, { format: 'csv' }) },
    { label: 'Export as PRS solutions…', onSelect: () => onOpen({ kind: 'prs', name }) },
  ];

  const describeStored = ({ name, type, updated, documents, folders, ofHub }: SolutionSource): SourceRow => ({
    name,
    type,
    updated,
    remarks: ofHub ? [HUB_REMARKS[ofHub]] : folders.map((folder) => `In sync with ${folder}`),
    documents: ofHub === 'searched' ? 'Live' : formatCount(documents),
    actions: ofHub
      ? [
          ...(ofHub === 'copied' ? listExports(name) : []),
          mayCall('hub.status') && { label: 'Hub…', onSelect: () => openAppDialog('hub') },
        ]
      : [
          ...listExports(name),
          mayCall('sources.move') &&
            ![SOLVED_INCIDENTS, TEAM_KNOWLEDGE].includes(name) && {
              label: 'Move to OpenSearch…',
              onSelect: () => onOpen({ kind: 'opensearch', moved: name }),
            },
          { label: 'Delete', onSelect: () => deleteSource(name) },
        ],
  });

  const describeIndex = (source: ListedOpenSearchSource): SourceRow => ({
    name: source.name,
    type: source.fields && source.type,
    remarks: [
      `OpenSearch index ${source.index} at ${source.nodes.join(', ')}`,
      ...(source.problem ? [source.problem] : []),
    ],
    documents: source.documents === undefined ? '–' : formatCount(source.documents),
    actions: [
      { label: 'Edit…', onSelect: () => onOpen({ kind: 'opensearch', source }) },
      ...(source.fields ? [] : listExports(source.name)),
      { label: 'Remove, and keep the index', onSelect: () => deleteDefinition(source) },
    ],
  });

  const describeLive = (source: LiveSource): SourceRow => ({
    name: source.name,
    type: source.type,
    remarks: [`${ADAPTER_LABELS[source.adapter]} at ${source.url}`],
    documents: 'Live',
    actions: [
      { label: 'Edit…', onSelect: () => onOpen({ kind: 'live', source }) },
      { label: 'Delete', onSelect: () => deleteDefinition(source) },
    ],
  });

  return (
    <Table
      label="Sources"
      rows={[...sources.map(describeStored), ...openSearch.map(describeIndex), ...live.map(describeLive)]}
      keyOf={({ name }) => name}
      columns={[
        {
          heading: 'Name',
          className: 'wrap',
          cell: ({ name, remarks }) => (
            <>
              <span className="strong">{name}</span>
              {remarks.map((remark) => (
                <p key={remark} className="muted small">
                  {remark}
                </p>
              ))}
            </>
          ),
        },
        { heading: 'Type', cell: ({ type }) => (type ? DOCUMENT_TYPE_LABELS[type] : '–') },
        { heading: 'Last change', cell: ({ updated }) => (updated ? formatMoment(updated) : '–') },
        { heading: 'Documents', className: 'number', cell: ({ documents }) => documents },
      ]}
      menu={{ nameOf: ({ name }) => name, itemsOf: ({ actions }) => actions.filter((action) => action !== false) }}
    />
  );
}
