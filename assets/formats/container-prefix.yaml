kind: mapping
name: Container runtime and kubectl prefixes
format: log
lines:
  # The files under /var/log/pods.
  - pattern: '(?<time>\d{4}-\S+) std(?:out|err) [FP](?: |$)(?<message>.*)'
    role: prefix
  # kubectl logs --prefix
  - pattern: '\[pod/(?<host>[\w.-]+)/(?<process>[\w.-]+)\] (?<message>.*)'
    role: prefix
  # stern, which is known only by the JSON record behind it.
  - pattern: '(?:(?<host>[a-z][a-z\d.]*-[a-z\d.-]+) )?(?<process>[a-z][a-z\d-]*) (?<message>\{"(?:level|severity|ts?|time|@?timestamp)":.*)'
    role: prefix
  # kubectl logs --timestamps and docker logs -t, known by their nine decimals.
  - pattern: '(?<time>\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{9}(?:Z|[+-]\d\d:\d\d))(?: |$)(?<message>.*)'
    role: prefix
samples:
  - text: |
      [pod/shop-7d9-x2k/web] 2026-03-02T11:00:00.100000000+01:00 {"level":"error","msg":"Spool is full"}
      [pod/shop-7d9-x2k/web] 2026-03-02T11:00:01.100000000+01:00 [main] WARN Spool is slow
      [pod/shop-7d9-x2k/web] 2026-03-02T11:00:02.100000000+01:00 Listening
    records:
      - { time: 2026-03-02T10:00:00.100Z, host: shop-7d9-x2k, process: web, level: error, message: Spool is full }
      - { level: warning, message: Spool is slow }
      - { time: 2026-03-02T10:00:02.100Z, level: "", message: Listening }
  - text: 2026-03-02T10:00:00.1Z stderr F ERROR Spool is full
    records: [{ time: 2026-03-02T10:00:00.100Z, level: error, message: Spool is full }]
  - text: 'shop-7d9-x2k web {"level":"error","msg":"Spool is full"}'
    records: [{ host: shop-7d9-x2k, process: web, level: error, message: Spool is full }]
