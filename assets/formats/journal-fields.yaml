# `journalctl -o verbose` and `-o export`, which give each field of a record a line.
kind: mapping
name: Journal with all fields
format: log
detect: [" [s=", "__CURSOR=s="]
lines:
  - pattern: '\S+ (?<time>\d{4}-\d\d-\d\d [\d:.]+ \S+) \[s=\w+;|__CURSOR=s='
    role: heading
  - pattern: ' *(?:__REALTIME_TIMESTAMP=(?<time>\d+)|PRIORITY=(?<priority>\d)|_HOSTNAME=(?<host>.*)|SYSLOG_IDENTIFIER=(?<component>.*))'
    role: detail
    weak: true
  - pattern: " *MESSAGE=(?<message>.*)"
    weak: true
  - pattern: ' *[A-Z_][A-Z\d_]*='
    role: context
    weak: true
samples:
  - text: |
      Mon 2026-03-02 10:00:00.100000 UTC [s=0a;i=1]
          _PID=411
          MESSAGE=Spool is gone
          PRIORITY=3
          _HOSTNAME=quarry1
    records: [{ time: 2026-03-02T10:00:00.100Z, level: error, host: quarry1, message: Spool is gone }]
  - text: |
      __CURSOR=s=0a;i=2
      __REALTIME_TIMESTAMP=1772445601000000
      PRIORITY=6
      MESSAGE=Spool is back
    records: [{ time: 2026-03-02T10:00:01Z, level: info, message: Spool is back }]
