/** Checksums in the index, hubs and the studios that join them, conversations and CIM. */
export const FORMAT_2 = `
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
`;
