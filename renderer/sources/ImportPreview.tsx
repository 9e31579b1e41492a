import { CircleAlert } from 'lucide-react';
import { attributeLabel } from '#shared/attributes.ts';
import { COLUMN_FIELD_LABELS, type ColumnTarget, type MappedColumn } from '#shared/columns.ts';
import type { InputOf } from '#shared/contract.ts';
import type { ErrorReport } from '#shared/errors.ts';
import { useOperation } from '../connection/useOperation.ts';
import { formatDay } from '../ui/dates.ts';
import { Select } from '../ui/Select.tsx';
import { Pending } from '../ui/states.tsx';
import { Table } from '../ui/Table.tsx';

const COMMON_ATTRIBUTES = ['Category', 'Product', 'Component', 'Version', 'Status', 'Priority', 'Label'];

interface ImportPreviewProps {
  request: InputOf<'documents.preview'>;
  /** From an import that was tried. */
  problem?: ErrorReport;
  onCorrect(column: string, target: ColumnTarget): void;
}

function listTargets({ name, target }: MappedColumn): Record<string, string> {
  const attributes = [target.split('attribute:')[1], name, ...COMMON_ATTRIBUTES].flatMap((attribute) =>
    attribute ? [[`attribute:${attribute}`, `Attribute: ${attributeLabel(attribute)}`]] : [],
  );
  return { ...COLUMN_FIELD_LABELS, ...Object.fromEntries(attributes) };
}

export function ImportPreview({ request, problem: tried, onCorrect }: ImportPreviewProps) {
  const { value, error } = useOperation('documents.preview', request, { ignoresOthers: true, isSlow: true });
  if (!value) return <Pending error={error} />;
  const { format, documents, columns, problem = tried } = value;
  // Empty and unused columns go to the end.
  const isIdle = ({ name, target, example }: MappedColumn) =>
    Number(!example) + Number(target === 'unused' && !request.columns?.[name]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region has to be reachable by keyboard
    <section className="dialog-body small" aria-label="Import preview" tabIndex={0}>
      {problem && (
        <p className="note wrap" role="alert">
          <CircleAlert />
          {problem.message.replace(/ \(--[^)]*\)/g, '')}
        </p>
      )}
      {documents.length > 0 && (
        <Table
          label={`The first documents, read as ${format}`}
          hasCaption
          rows={documents}
          keyOf={({ id, title }) => id + title}
          columns={[
            { heading: 'ID', className: 'preview-id truncate', cell: ({ id }) => id },
            { heading: 'Title', className: 'wrap', cell: ({ title }) => title },
            { heading: 'Created', className: 'tight', cell: ({ created }) => (created ? formatDay(created) : '–') },
            {
              heading: 'Attributes',
              className: 'muted',
              cell: ({ attributes }) => <span className="clamp">{Object.values(attributes).flat().join(' · ')}</span>,
            },
          ]}
        />
      )}
      {columns.length > 0 && (
        <Table
          label="Columns. Your corrections are remembered for tables with the same ones."
          hasCaption
          rows={[...columns].sort((a, b) => isIdle(a) - isIdle(b))}
          keyOf={({ name }) => name}
          columns={[
            { heading: 'Column', cell: ({ name }) => name },
            {
              heading: 'Holds',
              className: 'tight',
              cell: (column) => (
                <Select
                  className="compact column-target"
                  aria-label={`${column.name} holds`}
                  value={column.target as string}
                  labels={listTargets(column)}
                  onChange={(target) => onCorrect(column.name, target as ColumnTarget)}
                />
              ),
            },
            { heading: 'Example', className: 'muted wrap', cell: ({ example }) => example },
          ]}
        />
      )}
    </section>
  );
}
