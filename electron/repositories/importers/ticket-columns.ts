import { nameKey } from '#shared/wording.ts';

/** Each field's column names, the best first: a file with `Issue key` and `Issue id` is known by its keys. */
const FIELD_COLUMNS = {
  id: 'issue key, key, number, ticket id, ticket number, ticket, case number, incident id, bug id, id, issue id, vorgangsschlüssel, schlüssel, nummer, clé de ticket, clave de incidencia',
  title:
    'summary, short description, title, subject, zusammenfassung, kurzbeschreibung, titel, betreff, résumé, resumen',
  body: 'description, body, details, text, beschreibung, descripción',
  created:
    'created, created at, opened at, opened, sys created on, created on, date created, creation date, date, erstellt, création, creada',
  updated: 'updated, updated at, sys updated on, last modified, aktualisiert, mise à jour, actualizada',
  resolution: 'close notes, resolution notes, solution, fix',
  url: 'url, link',
};

const COMMENT_COLUMNS = 'comment, comments, work notes, additional comments, kommentar, commentaire, comentario';

const ATTRIBUTE_COLUMNS = {
  Category: 'issue type, type, category, vorgangstyp, kategorie',
  State: 'status, state',
  Priority: 'priority, priorität',
  Severity: 'severity',
  Resolution: 'resolution, close code, lösung',
  Product: 'project name, project, product, projektname',
  Component: 'component, components, component/s, komponente, komponenten, komponente(n)',
  Version: 'affects version, affects versions, affects version/s, version, betrifft version(en)',
  FixVersion: 'fix version, fix versions, fix version/s, lösungsversion(en)',
  Label: 'labels, label, tags, stichwörter',
  Team: 'assignment group, group, team',
};

type Field = keyof typeof FIELD_COLUMNS;

export interface TicketColumns {
  fields: Partial<Record<Field, number>>;
  comments: number[];
  attributes: { name: string; column: number }[];
}

const keysOf = (names: string): string[] => names.split(', ').map(nameKey);

/** Jira repeats a column for each value, so comments and attributes may have several. */
export function guessColumns(header: string[]): TicketColumns {
  const keys = header.map(nameKey);
  const columnsNamed = (names: string) =>
    keysOf(names).flatMap((name) => keys.flatMap((key, column) => (key === name ? [column] : [])));
  const fields = Object.entries(FIELD_COLUMNS).flatMap(([field, names]) =>
    columnsNamed(names)
      .slice(0, 1)
      .map((column) => [field, column]),
  );
  return {
    fields: Object.fromEntries(fields),
    comments: columnsNamed(COMMENT_COLUMNS),
    attributes: Object.entries(ATTRIBUTE_COLUMNS).flatMap(([name, names]) =>
      [...new Set(columnsNamed(names))].map((column) => ({ name, column })),
    ),
  };
}

export function ticketHeaderScore(cells: string[]): number {
  if (cells.length < 2) return 0;
  const { fields, attributes } = guessColumns(cells);
  const score = Object.keys(fields).length + attributes.length;
  return fields.title === undefined || score < 2 ? 0 : score;
}
