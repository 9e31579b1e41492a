kind: mapping
name: nginx error log
format: log
set: { process: nginx }
lines:
  - pattern: '(?<time>\d{4}/\d\d/\d\d [\d:]{8}) \[(?<level>\w+)\] \d+#\d+: (?:\*\d+ )?(?<message>.*)'
  - pattern: 'nginx: \[(?<level>emerg|alert|crit|error|warn)\] (?<message>.*)'
samples:
  - text: |
      2026/03/02 10:00:00 [error] 7#7: *41 upstream timed out
      nginx: [emerg] unknown directive "lisen"
    records:
      - { time: 2026-03-02T10:00:00, level: error, process: nginx, message: upstream timed out }
      - { level: error, message: unknown directive "lisen" }
