/** Engineers' verdicts on findings, attachments that show a healthy run, and what a hub has withdrawn. */
export const FORMAT_3 = `
  ALTER TABLE attachments ADD COLUMN baseline INTEGER NOT NULL DEFAULT 0;
  -- The provider that a user chose. Empty where it was detected, and null where an earlier release did not record which.
  ALTER TABLE attachments ADD COLUMN chosenProvider TEXT;

  -- A verdict changes only by being undone or by losing its text, so two copies merge the same in any order.
  CREATE TABLE verdicts (
    id TEXT PRIMARY KEY,
    signature TEXT NOT NULL,
    verdict TEXT NOT NULL,
    scope TEXT NOT NULL,
    -- The uid of the incident in which it was given, which may be in another workspace.
    incident TEXT NOT NULL,
    headline TEXT NOT NULL,
    customer TEXT NOT NULL,
    author TEXT,
    given TEXT NOT NULL,
    isUndone INTEGER NOT NULL,
    -- It was changed here since a hub last took it.
    isUnsent INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX verdicts_by_incident ON verdicts (incident);

  CREATE TRIGGER verdicts_follow_customer AFTER UPDATE OF requester ON incidents WHEN NEW.requester <> OLD.requester BEGIN
    UPDATE verdicts SET customer = NEW.requester, isUnsent = 1 WHERE incident = NEW.uid AND headline <> '';
  END;
  -- An erased incident leaves none of its text. What was noise for good stays so, by its signature.
  CREATE TRIGGER verdicts_forget_incident AFTER DELETE ON incidents BEGIN
    UPDATE verdicts SET headline = '', customer = '', isUndone = isUndone OR scope = 'incident', isUnsent = 1
    WHERE incident = OLD.uid;
  END;

  -- What a hub has taken away, so that a studio can tell it from what a restore has lost: a conversation's uid, or a token's hash.
  CREATE TABLE withdrawals (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
  INSERT INTO settings (key, value) VALUES ('withdrawals since', strftime('%Y-%m-%dT%H:%M:%fZ'));
  CREATE TRIGGER withdraw_conversation BEFORE DELETE ON incidents BEGIN
    INSERT OR IGNORE INTO withdrawals (id) SELECT OLD.uid FROM conversations WHERE incident = OLD.id AND route = 'here';
  END;
  CREATE TRIGGER withdraw_token AFTER DELETE ON tokens WHEN OLD.kind = 'api' BEGIN
    INSERT OR IGNORE INTO withdrawals (id) VALUES (OLD.hash);
  END;

  -- Their findings were redacted by weaker rules. The studio redacts them again before its first answer.
  INSERT INTO settings (key, value) SELECT 'incidents to redact again', json_group_array(id) FROM incidents HAVING count(*) > 0;
`;
