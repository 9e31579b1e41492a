# Any log_line_prefix that starts with the time. Two spaces follow the level.
kind: mapping
name: PostgreSQL
format: log
levels: { LOG: info }
lines:
  - pattern: '\d{4}-\d\d-\d\d [\d:.]+ [A-Z+\d-]{3,6}[ :].{0,200}?\b(?<message>(?:DETAIL|HINT|STATEMENT|CONTEXT|QUERY|LOCATION):  .*)'
    role: detail
  - pattern: '(?<clock>\d{4}-\d\d-\d\d [\d:.]+) (?<zone>[A-Z+\d-]{3,6})[ :].{0,200}?\b(?<level>LOG|INFO|NOTICE|WARNING|ERROR|FATAL|PANIC|DEBUG)\d?:  (?<message>.*)'
    set: { time: "{clock} {zone}" }
levelRules:
  - {
      match: "was terminated by signal|^could not (?:bind|open|write|fork)|^archive command failed",
      from: info,
      level: error,
    }
  - { match: "^the database system is (?:starting up|shutting down)|due to administrator command", level: warning }
samples:
  - text: |
      2026-03-02 10:00:00.100 CET [41] shop@orchard ERROR:  relation "basket" does not exist
      2026-03-02 10:00:00.100 CET [41] shop@orchard STATEMENT:  SELECT * FROM basket
      2026-03-02 10:00:01 UTC:192.0.2.10(5010):shop@orchard:[42]:LOG:  checkpoint starting: time
      2026-03-02 10:00:02.000 UTC [1] LOG:  server process (PID 43) was terminated by signal 9: Killed
    records:
      - { time: 2026-03-02T09:00:00.100Z, level: error, message: relation "basket" does not exist }
      - { time: 2026-03-02T10:00:01Z, level: info, message: "checkpoint starting: time" }
      - { level: error }
