import { type Attributes, type AttributeValue, attributeKey, listAttributes } from '#shared/attributes.ts';
import { once, uniqueBy } from '#shared/collections.ts';
import type { DocumentRef } from '#shared/documents.ts';
import { StudioError } from '#shared/errors.ts';
import { namesOtherCustomer } from '#shared/roles.ts';
import type { Database } from '../../store/database.ts';
import type { Catalogue } from '../../vocabulary/catalogue.ts';
import { findRememberedRow } from '../live/live-cache.ts';
import type { DocumentRow, FoundDocument, StoredDocument, Visibility } from '../repository.ts';

const fromRow = ({ content, extracted }: DocumentRow): StoredDocument => ({
  document: JSON.parse(content),
  extracted: JSON.parse(extracted),
});

export const allAttributes = ({ document, extracted }: StoredDocument): AttributeValue[] =>
  uniqueBy([...listAttributes(document.attributes), ...listAttributes(extracted)], attributeKey);

export const commonAttributes = (catalogue: Catalogue, stored: StoredDocument): AttributeValue[] =>
  catalogue.expand(allAttributes(stored), stored.document.source);

export const asFound = (catalogue: Catalogue, stored: StoredDocument, alsoIn: string[] = []): FoundDocument => ({
  document: stored.document,
  attributes: once(() => commonAttributes(catalogue, stored)),
  alsoIn,
});

/** Whether a document may be seen. The index applies the same rule to all documents at once. */
export function isReadable(
  catalogue: Catalogue,
  { isVisible, confinedTo }: Visibility,
  stored: StoredDocument,
): boolean {
  const { source, type, status } = stored.document;
  return (
    isVisible(source, type, status) &&
    (confinedTo === undefined ||
      !commonAttributes(catalogue, stored).some((value) => namesOtherCustomer(value, confinedTo)))
  );
}

export function documentByKey(db: Database, key: number): StoredDocument | undefined {
  const row = db.get<DocumentRow>('SELECT content, extracted FROM documents WHERE key = ?', key);
  return row && fromRow(row);
}

/** A stored document, or one that a live source has returned. */
export function findDocument(db: Database, { source, id }: DocumentRef): StoredDocument | undefined {
  const row =
    db.get<DocumentRow>(
      'SELECT content, extracted FROM documents JOIN sources ON name = source WHERE source = ? AND id = ? AND deleted IS NULL',
      source,
      id,
    ) ?? findRememberedRow(db, { source, id });
  return row && fromRow(row);
}

/** One that `isVisible` turns down is missing in just the same way as one that does not exist. */
export function requireDocument(
  db: Database,
  reference: DocumentRef,
  isVisible: (stored: StoredDocument) => boolean = () => true,
): StoredDocument {
  const stored = findDocument(db, reference);
  if (!stored || !isVisible(stored))
    throw new StudioError('not-found', `${reference.source} holds no document ${reference.id}.`);
  return stored;
}

/** Undefined for a document of a remote source. */
export const findDocumentKey = (db: Database, { source, id }: DocumentRef): number | undefined =>
  db.get<{ key: number }>('SELECT key FROM documents WHERE source = ? AND id = ?', source, id)?.key;

export const listDocumentIds = (db: Database, source: string): string[] =>
  db.all<{ id: string }>('SELECT id FROM documents WHERE source = ?', source).map(({ id }) => id);

export const listDocumentKeys = (db: Database, source: string): number[] =>
  db.all<{ key: number }>('SELECT key FROM documents WHERE source = ? ORDER BY key', source).map(({ key }) => key);

export function readDocumentsByKeys(db: Database, keys: number[]): StoredDocument[] {
  const sql = 'SELECT content, extracted FROM documents WHERE key IN (SELECT value FROM json_each(?)) ORDER BY key';
  return db.all<DocumentRow>(sql, JSON.stringify(keys)).map(fromRow);
}

export const countDocuments = (db: Database): number =>
  db.get<{ count: number }>('SELECT count(*) AS count FROM documents')?.count ?? 0;

export const countDocumentsIn = (db: Database, source: string): number =>
  db.get<{ count: number }>('SELECT count(*) AS count FROM documents WHERE source = ?', source)?.count ?? 0;

/** The own attributes of each document whose source is in the trash, which the index leaves out. */
export function listTrashedAttributes(db: Database): { source: string; attributes: Attributes }[] {
  const sql = `SELECT source, content -> 'attributes' AS attributes
    FROM documents JOIN sources ON name = source WHERE deleted IS NOT NULL`;
  return db
    .all<{ source: string; attributes: string }>(sql)
    .map(({ source, attributes }) => ({ source, attributes: JSON.parse(attributes) }));
}

/** A source's documents, ordered by id, a page at a time. */
export function* documentPages(db: Database, source: string): Iterable<StoredDocument[]> {
  const sql = 'SELECT id, content, extracted FROM documents WHERE source = ? AND id > ? ORDER BY id LIMIT 500';
  for (let after: string | undefined = ''; after !== undefined; ) {
    const rows: (DocumentRow & { id: string })[] = db.all(sql, source, after);
    if (rows.length) yield rows.map(fromRow);
    after = rows.at(-1)?.id;
  }
}

/** A ticket's link to the ticket that it duplicates. A date is null where it, or the ticket, is missing. */
interface DuplicateLink {
  source: string;
  from: string;
  to: string;
  fromCreated: string | null;
  toCreated: string | null;
}

export const listDuplicateLinks = (db: Database): DuplicateLink[] =>
  db.all(`SELECT one.source, one.id AS "from", link.value AS "to",
    one.content ->> 'created' AS fromCreated, other.content ->> 'created' AS toCreated
  FROM documents AS one JOIN sources ON name = one.source AND deleted IS NULL
  JOIN json_each(one.content, '$.duplicateOf') AS link
  LEFT JOIN documents AS other ON other.source = one.source AND other.id = link.value
  WHERE instr(one.content, '"duplicateOf"')`);

export const isStoredAs = (db: Database, { source, id }: DocumentRef, content: string): boolean =>
  db.get('SELECT 1 FROM documents WHERE source = ? AND id = ? AND content = ?', source, id, content) !== undefined;

/** Returns its key. The index must change with the rows, so write through document-writer.ts. */
export function insertDocumentRow(db: Database, { source, id }: DocumentRef, row: DocumentRow): number {
  const sql = 'INSERT INTO documents (source, id, extracted, content) VALUES (?, ?, ?, ?)';
  return db.run(sql, source, id, row.extracted, row.content).rowId;
}

/** Returns the key that it had. */
export const deleteDocumentRow = (db: Database, { source, id }: DocumentRef): number | undefined =>
  db.get<{ key: number }>('DELETE FROM documents WHERE source = ? AND id = ? RETURNING key', source, id)?.key;
