import { sumBy } from '#shared/collections.ts';
import type { ColumnField, ColumnMapping, ColumnTarget } from '#shared/columns.ts';
import { nameKey } from '#shared/wording.ts';

/** Each of these fields takes one column, and the best name comes first: a file with `Issue key` and `Issue id` is known by its keys. */
const SINGLE_COLUMNS = {
  id: 'issue key, key, number, ticket id, ticket number, ticket, case number, incident id, bug id, id, issue id, vorgangsschlüssel, schlüssel, nummer, clé de ticket, clé, clave de incidencia, clave, chiave ticket, chave da item, ключ проблемы, ключ задачи, 问题关键字, 課題キー, sys id',
  title:
    'summary, short description, title, subject, question, zusammenfassung, kurzbeschreibung, titel, betreff, résumé, resumen, riepilogo, resumo, samenvatting, тема, 概要, 要約',
  body: 'description, body, article body, text, details, beschreibung, descripción, descrizione, descrição, beschrijving, описание, 描述, 説明',
  created:
    'created, created at, opened at, opened, sys created on, created on, date created, creation date, date, erstellt, création, créé, creada, creato, criado, aangemaakt, создано, 创建日期, 已创建, 作成日',
  updated:
    'updated, updated at, sys updated on, last modified, aktualisiert, mise à jour, actualizada, aggiornato, atualizado, обновлено, 已更新, 更新日',
  resolution: 'close notes, resolution notes, solution, fix, answer',
  url: 'url, link',
  stars: 'rating',
} satisfies Partial<Record<ColumnField, string>>;

const REPEATABLE_COLUMNS: Partial<Record<ColumnTarget, string>> = {
  comment:
    'comment, comments, work notes, additional comments, comments and work notes, kommentar, commentaire, comentario, commento, comentário, комментарий, 评论, コメント',
  duplicateOf: 'outward issue link (duplicate), duplicate of, parent incident',
  'attribute:Category':
    'issue type, type, category, kb category, vorgangstyp, kategorie, type de ticket, tipo de incidencia, тип задачи, 问题类型',
  'attribute:Status': 'status, state, workflow state, workflow, état, estado, stato, статус, 状态',
  'attribute:Priority': 'priority, priorität, priorité, prioridad, priorità, prioridade, приоритет, 优先级',
  'attribute:Severity': 'severity',
  'attribute:Resolution': 'resolution, close code, resolution code, lösung, résolution, resolución',
  'attribute:Product': 'project name, project, product, projektname, nom du projet, nombre del proyecto',
  'attribute:Component':
    'component, components, component/s, subcategory, cmdb ci, configuration item, komponente, komponenten, composants, componentes',
  'attribute:Version': 'affects version, affects versions, version, betrifft versionen',
  'attribute:FixVersion': 'fix version, fix versions, lösungsversionen',
  'attribute:Label': 'labels, label, tags, stichwörter, étiquettes, etiquetas',
  'attribute:Team': 'assignment group, group, team',
  'attribute:ResponsiblePerson': 'assignee, assigned to, bearbeiter, zugewiesene person, responsable',
};

const splitNameKeys = (names: string): string[] => names.split(', ').map(nameKey);
const SINGLE = Object.entries(SINGLE_COLUMNS).map(
  ([target, names]) => [target as ColumnTarget, splitNameKeys(names)] as const,
);
const REPEATABLE = new Map(
  Object.entries(REPEATABLE_COLUMNS).flatMap(([target, names = '']) =>
    splitNameKeys(names).map((key) => [key, target as ColumnTarget] as const),
  ),
);

export function mappingByNames(header: string[]): ColumnMapping {
  const keys = header.map(nameKey);
  const mapping: ColumnMapping = Object.fromEntries(
    header.map((name, column) => [name, REPEATABLE.get(keys[column] ?? '') ?? 'unused']),
  );
  for (const [target, names] of SINGLE) {
    const name = header[keys.indexOf(names.find((key) => keys.includes(key)) ?? '\n')];
    if (name !== undefined) mapping[name] = target;
  }
  return mapping;
}

/** How many of a row's cells are known column names. */
export function ticketHeaderScore(cells: string[]): number {
  const known = Object.values(mappingByNames(cells)).filter((target) => target !== 'unused');
  return cells.length >= 2 && known.length >= 2 ? known.length : 0;
}

interface SampledColumn {
  name: string;
  cells: string[];
}
type Guess = [SampledColumn | undefined, ColumnTarget];

const TWO_WORDS = /\p{L}{2} \S*\p{L}|\p{Script=Han}{4}/u;
/** More than the name of a person or a team. */
const THREE_WORDS = /\p{L}{2} \S{1,40} \S{0,40}\p{L}|\p{Script=Han}{6}/u;

const countCharacters = ({ cells }: SampledColumn): number => sumBy(cells, ({ length }) => length);
const mostly = (pattern: RegExp) => (column: SampledColumn) =>
  column.cells.filter((cell) => pattern.test(cell)).length > column.cells.length / 2;
const longestFirst = (columns: SampledColumn[]) => [...columns].sort((a, b) => countCharacters(b) - countCharacters(a));
const holdsIds = ({ cells }: SampledColumn): boolean =>
  new Set(cells).size === cells.length && cells.every((cell) => /^[\p{L}#-]{0,12}\d+$/u.test(cell));

function titleAndBodyAmong(candidates: SampledColumn[]): Guess[] {
  const [longest, next] = longestFirst(candidates.filter(mostly(TWO_WORDS)));
  return [
    [next ?? longest, 'title'],
    [next && longest, 'body'],
  ];
}

/** Where no name says so, the description is the longest column of sentences, and the title another. */
export function guessedByContent(
  header: string[],
  mapping: ColumnMapping,
  rows: string[][],
  isOpen: (name: string) => boolean,
): ColumnMapping {
  const columns = header.map((name, column) => ({ name, cells: rows.map((cells) => cells[column]?.trim() ?? '') }));
  const [id, title, body] = ['id', 'title', 'body'].map((target) =>
    columns.find(({ name }) => mapping[name] === target),
  );
  const candidates = columns.filter(
    ({ name, cells }) => mapping[name] === 'unused' && isOpen(name) && new Set(cells).size > cells.length / 2,
  );
  const sentences = candidates.filter(mostly(THREE_WORDS));
  const guesses: Guess[] = [];
  if (title && !body)
    guesses.push([longestFirst(sentences).find((one) => countCharacters(one) > countCharacters(title)), 'body']);
  if (body && !title) guesses.push([sentences[0], 'title']);
  if (!title && !body)
    guesses.push([id ? undefined : candidates.find(holdsIds), 'id'], ...titleAndBodyAmong(candidates));
  return Object.fromEntries(guesses.flatMap(([column, target]) => (column ? [[column.name, target]] : [])));
}
