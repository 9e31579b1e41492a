kind: mapping
name: SQL Server Agent
format: log
levels: { "?": info, "+": warning, "!": error }
lines:
  - pattern: '(?<time>\d{4}-\d\d-\d\d \d\d:\d\d:\d\d) - (?<level>[?+!]) (?<message>\[\d{3}\] .*)'
samples:
  - text: |
      2026-03-02 10:00:00 - ? [101] Agent started
      2026-03-02 10:00:01 - ! [298] The ledger did not answer
    records: [{ level: info }, { time: 2026-03-02T10:00:01, level: error, message: "[298] The ledger did not answer" }]
