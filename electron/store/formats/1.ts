/** Incidents, documents and their index, ratings, drafts and hand-over. */
export const FORMAT_1 = `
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
`;
