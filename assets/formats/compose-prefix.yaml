kind: mapping
name: Docker Compose prefix
format: log
lines:
  - pattern: ' {0,4}(?<process>[a-z][\w.-]*[_-]\d+) +\|(?: |$)(?<message>.*)'
    role: prefix
  # A container with a name of its own has no number.
  - pattern: '(?<process>[a-z][\w.-]*) +\| (?<message>\{".*)'
    role: prefix
  - pattern: '(?<process>[a-z][\w.-]*) +\|(?: |$)(?<message>.*)'
    role: prefix
    weak: true
samples:
  - text: |
      web-1    | Listening on port 7100
      cache-1  | 1:M 02 Mar 2026 10:00:00.020 # Failed opening the snapshot file
      db       | 2026-03-02T10:00:01.123456789Z ERROR: disk is full
      web-1    | Serving 3 routes
    records:
      - { process: web-1, level: "", message: Listening on port 7100 }
      - { process: cache-1, level: error, message: Failed opening the snapshot file }
      - { process: db, time: 2026-03-02T10:00:01.123Z, level: error, message: disk is full }
      - { process: web-1, message: Serving 3 routes }
  - text: "  web-1  | ERROR: disk is full"
    records: [{ process: web-1, level: error, message: disk is full }]
  - text: 'store  | {"level":"error","msg":"Spool is full"}'
    records: [{ process: store, level: error, message: Spool is full }]
