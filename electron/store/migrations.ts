import { checksumOf } from './checksum.ts';
import type { Database } from './database.ts';
import { WorkspaceFailure } from './failures.ts';

/** A workspace's format version is the number of these that it has had. Never edit one that has been released. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  CREATE TABLE preferences (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE sources (name TEXT PRIMARY KEY, type TEXT NOT NULL, updated TEXT NOT NULL, deleted TEXT) STRICT;

  -- A changed document gets a new key, and no key is used twice, so the index can refer to one safely.
  CREATE TABLE documents (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    source TEXT NOT NULL REFERENCES sources ON DELETE CASCADE,
    id TEXT NOT NULL,
    extracted TEXT NOT NULL,
    content TEXT NOT NULL,
    UNIQUE (source, id)
  ) STRICT;

  CREATE TABLE column_mappings (signature TEXT PRIMARY KEY, mapping TEXT NOT NULL) STRICT;
  CREATE TABLE synced_folders (
    source TEXT NOT NULL REFERENCES sources ON DELETE CASCADE,
    folder TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    options TEXT NOT NULL,
    pages TEXT NOT NULL,
    PRIMARY KEY (source, folder)
  ) STRICT;

  CREATE TABLE segments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    source TEXT NOT NULL REFERENCES sources ON DELETE CASCADE,
    size INTEGER NOT NULL,
    first_key INTEGER NOT NULL,
    last_key INTEGER NOT NULL,
    deletions INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE TABLE segment_parts (
    segment INTEGER NOT NULL REFERENCES segments ON DELETE CASCADE,
    name TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (segment, name)
  ) STRICT;
  CREATE TABLE segment_deletions (
    segment INTEGER NOT NULL REFERENCES segments ON DELETE CASCADE,
    key INTEGER NOT NULL,
    PRIMARY KEY (segment, key)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE incidents (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT GENERATED ALWAYS AS ('INC-' || (1000 + number)) STORED UNIQUE,
    subject TEXT NOT NULL,
    description TEXT NOT NULL,
    requester TEXT NOT NULL,
    priority TEXT NOT NULL,
    status TEXT NOT NULL,
    reported TEXT NOT NULL,
    timeZone TEXT NOT NULL,
    category TEXT NOT NULL,
    cause TEXT NOT NULL,
    fix TEXT NOT NULL,
    reply TEXT NOT NULL,
    -- The same in every workspace that the incident travels to.
    uid TEXT NOT NULL UNIQUE,
    -- When each field was last changed, by which two copies are merged.
    changed TEXT NOT NULL DEFAULT '{}',
    answers TEXT,
    evidence TEXT,
    attributes TEXT,
    search TEXT,
    deleted TEXT
  ) STRICT;
  CREATE TABLE attachments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    incident TEXT NOT NULL REFERENCES incidents (id) ON DELETE CASCADE,
    name TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    bytes INTEGER NOT NULL,
    encoding TEXT,
    timeZone TEXT,
    internal INTEGER NOT NULL,
    deleted TEXT,
    report TEXT NOT NULL,
    context TEXT NOT NULL
  ) STRICT;
  CREATE INDEX attachments_by_incident ON attachments (incident);
  CREATE TABLE incident_models (
    incident TEXT PRIMARY KEY REFERENCES incidents (id) ON DELETE CASCADE,
    fingerprint TEXT NOT NULL,
    release TEXT,
    timeAssumptions TEXT NOT NULL,
    attributes TEXT NOT NULL,
    findings TEXT NOT NULL,
    nodes TEXT NOT NULL,
    links TEXT NOT NULL
  ) STRICT;
  CREATE TABLE definitions (
    revision INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    name TEXT NOT NULL COLLATE NOCASE,
    updated TEXT NOT NULL,
    definition TEXT NOT NULL,
    text TEXT NOT NULL,
    UNIQUE (kind, name)
  ) STRICT;
  CREATE TABLE object_classes (
    release TEXT NOT NULL,
    id TEXT NOT NULL,
    definition TEXT NOT NULL,
    PRIMARY KEY (release, id)
  ) STRICT;

  -- Solutions and ratings name a document by source and id, so they outlive its updates and its source.
  CREATE TABLE incident_solutions (
    incident TEXT NOT NULL REFERENCES incidents (id) ON DELETE CASCADE,
    source TEXT NOT NULL,
    document TEXT NOT NULL,
    title TEXT NOT NULL,
    type TEXT NOT NULL,
    addedBy TEXT NOT NULL,
    shared INTEGER NOT NULL,
    PRIMARY KEY (incident, source, document)
  ) STRICT;
  CREATE TABLE seen_documents (
    incident TEXT NOT NULL REFERENCES incidents (id) ON DELETE CASCADE,
    source TEXT NOT NULL,
    document TEXT NOT NULL,
    title TEXT NOT NULL,
    PRIMARY KEY (incident, source, document)
  ) STRICT;
  CREATE TABLE activity (
    incident TEXT NOT NULL REFERENCES incidents (id) ON DELETE CASCADE,
    id TEXT NOT NULL,
    time TEXT NOT NULL,
    role TEXT NOT NULL,
    kind TEXT NOT NULL,
    text TEXT NOT NULL,
    internal INTEGER NOT NULL,
    deleted TEXT,
    PRIMARY KEY (incident, id)
  ) STRICT;
  CREATE TABLE ratings (
    source TEXT NOT NULL,
    document TEXT NOT NULL,
    person TEXT NOT NULL,
    incident TEXT NOT NULL,
    code TEXT NOT NULL,
    given TEXT NOT NULL,
    context TEXT NOT NULL,
    reviewed INTEGER NOT NULL DEFAULT 0,
    -- The file that brought it, as in received_files. Empty for a vote that was given here.
    received TEXT NOT NULL DEFAULT '',
    PRIMARY KEY (source, document, person, incident)
  ) STRICT;
  CREATE TABLE hit_counts (
    source TEXT NOT NULL,
    document TEXT NOT NULL,
    hits INTEGER NOT NULL,
    PRIMARY KEY (source, document)
  ) STRICT, WITHOUT ROWID;
  CREATE TABLE search_paths (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    incident TEXT NOT NULL REFERENCES incidents (id) ON DELETE CASCADE,
    role TEXT NOT NULL,
    terms TEXT NOT NULL,
    total INTEGER NOT NULL,
    ran TEXT NOT NULL
  ) STRICT;
  CREATE INDEX search_paths_by_incident ON search_paths (incident);

  CREATE TABLE drafts (
    id TEXT PRIMARY KEY,
    type TEXT NOT NULL,
    stage TEXT NOT NULL,
    requested TEXT,
    origins TEXT NOT NULL,
    content TEXT NOT NULL,
    updated TEXT NOT NULL,
    -- The document that searches find, or would if the draft were not deleted.
    published TEXT,
    deleted TEXT
  ) STRICT;
  CREATE TABLE revisions (
    draft TEXT NOT NULL REFERENCES drafts ON DELETE CASCADE,
    number INTEGER NOT NULL,
    saved TEXT NOT NULL,
    event TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (draft, number)
  ) STRICT;
  -- Accepted ones stay, and are applied whenever their document is imported again.
  CREATE TABLE attribute_proposals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    source TEXT NOT NULL,
    document TEXT NOT NULL,
    change TEXT NOT NULL,
    reason TEXT NOT NULL,
    made TEXT NOT NULL,
    accepted INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  -- The latest pack or ratings file from each sender.
  CREATE TABLE received_files (id TEXT PRIMARY KEY, kind TEXT NOT NULL, name TEXT NOT NULL, created TEXT NOT NULL) STRICT;
  CREATE TABLE packed_sources (
    source TEXT PRIMARY KEY REFERENCES sources ON DELETE CASCADE,
    pack TEXT NOT NULL,
    original TEXT NOT NULL
  ) STRICT;

  CREATE TABLE live_documents (
    source TEXT NOT NULL,
    id TEXT NOT NULL,
    extracted TEXT NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (source, id)
  ) STRICT;
  CREATE TABLE live_values (
    source TEXT NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (source, name, value)
  ) STRICT, WITHOUT ROWID;
  `,
  `
  ALTER TABLE segment_parts ADD COLUMN checksum INTEGER;
  UPDATE segment_parts SET checksum = checksum_of(name, data);

  ALTER TABLE activity ADD COLUMN author TEXT;
  ALTER TABLE revisions ADD COLUMN author TEXT;
  CREATE TABLE draft_conflicts (
    draft TEXT NOT NULL REFERENCES drafts ON DELETE CASCADE,
    id TEXT NOT NULL,
    saved TEXT NOT NULL,
    author TEXT,
    content TEXT NOT NULL,
    PRIMARY KEY (draft, id)
  ) STRICT;

  -- A workspace that is served as a hub.
  CREATE TABLE users (name TEXT PRIMARY KEY COLLATE NOCASE, profile TEXT NOT NULL, password TEXT) STRICT;
  CREATE TABLE user_preferences (
    user TEXT NOT NULL COLLATE NOCASE REFERENCES users ON DELETE CASCADE,
    key TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (user, key)
  ) STRICT;
  CREATE TABLE tokens (
    id TEXT PRIMARY KEY,
    user TEXT NOT NULL COLLATE NOCASE REFERENCES users ON DELETE CASCADE,
    hash TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    created TEXT NOT NULL,
    expires TEXT
  ) STRICT;
  -- An entry outlives its user, or the certificate would log in as its authority's user instead.
  CREATE TABLE trusted_certificates (fingerprint TEXT PRIMARY KEY, pem TEXT NOT NULL, user TEXT) STRICT;
  CREATE TABLE revocation_lists (
    id TEXT PRIMARY KEY,
    issuerKey TEXT NOT NULL,
    issuer TEXT NOT NULL,
    issued TEXT NOT NULL,
    due TEXT,
    serials TEXT NOT NULL
  ) STRICT;
  CREATE TABLE audit_log (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    time TEXT NOT NULL,
    user TEXT NOT NULL COLLATE NOCASE,
    address TEXT NOT NULL,
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    outcome TEXT NOT NULL
  ) STRICT;
  CREATE INDEX audit_log_by_user ON audit_log (user);
  CREATE TABLE applied_changes (user TEXT NOT NULL, id TEXT NOT NULL, PRIMARY KEY (user, id)) STRICT, WITHOUT ROWID;

  -- A workspace that has joined a hub. Its items are named as the hub names them.
  CREATE TABLE hub_items (
    kind TEXT NOT NULL,
    source TEXT NOT NULL,
    id TEXT NOT NULL,
    version TEXT NOT NULL,
    -- Of a draft, the state on which the hub and the studio last agreed.
    base TEXT,
    PRIMARY KEY (kind, source, id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX hub_items_by_version ON hub_items (version);
  CREATE TABLE hub_outbox (subject TEXT PRIMARY KEY, id TEXT NOT NULL, change TEXT NOT NULL, refusal TEXT) STRICT;

  -- An incident that is exchanged under a contract. One workspace, its home, puts the transactions in order.
  CREATE TABLE conversations (
    incident TEXT PRIMARY KEY REFERENCES incidents (id) ON DELETE CASCADE,
    route TEXT NOT NULL,
    isHome INTEGER NOT NULL,
    -- Elsewhere, the home's id, once it has answered.
    home TEXT,
    -- At home, the last transaction that the requester's files have acknowledged.
    told TEXT,
    -- How far it had come when its last file was saved.
    saved TEXT,
    state TEXT,
    due TEXT,
    problem TEXT,
    cover TEXT
  ) STRICT;
  CREATE TABLE transactions (
    incident TEXT NOT NULL REFERENCES conversations ON DELETE CASCADE,
    id TEXT NOT NULL,
    -- Both are null while it waits in the outbox.
    position INTEGER,
    status INTEGER,
    reason TEXT,
    content TEXT NOT NULL,
    -- Null unless it was made here: the documents that it proposes.
    documents TEXT,
    PRIMARY KEY (incident, id)
  ) STRICT;

  CREATE TABLE cim_classes (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    schema TEXT NOT NULL COLLATE NOCASE,
    superclass TEXT COLLATE NOCASE,
    definition TEXT NOT NULL
  ) STRICT;
  CREATE TABLE cim_transactions (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    user TEXT NOT NULL COLLATE NOCASE,
    name TEXT NOT NULL COLLATE NOCASE,
    started TEXT NOT NULL,
    type TEXT NOT NULL,
    activity TEXT,
    state TEXT NOT NULL DEFAULT 'Open',
    status INTEGER NOT NULL DEFAULT 0,
    reason TEXT,
    UNIQUE (user, name)
  ) STRICT;
  CREATE TABLE cim_staged (
    owner INTEGER NOT NULL REFERENCES cim_transactions ON DELETE CASCADE,
    path TEXT NOT NULL,
    chars INTEGER NOT NULL,
    instance TEXT NOT NULL,
    PRIMARY KEY (owner, path)
  ) STRICT;
  `,
];

export const formatVersion = (db: Database): number =>
  db.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;

export function refuseNewerFormat(db: Database, migrations = MIGRATIONS): void {
  const version = formatVersion(db);
  if (version <= migrations.length) return;
  const formats = `format ${version}; this one reads up to ${migrations.length}`;
  throw new WorkspaceFailure(`it was written by a newer Support Studio (${formats})`, 'foreign');
}

/** `before` runs under the lock, and only if there is something to migrate. */
export function migrate(db: Database, migrations = MIGRATIONS, before: (version: number) => void = () => {}): void {
  if (formatVersion(db) === migrations.length) return;
  db.define('checksum_of', checksumOf);
  db.write(() => {
    // Read again under the lock: another thread may have migrated meanwhile.
    refuseNewerFormat(db, migrations);
    const version = formatVersion(db);
    if (version > 0 && version < migrations.length) before(version);
    for (const sql of migrations.slice(version)) db.exec(sql);
    db.exec(`PRAGMA user_version = ${migrations.length}`);
  });
}
