# What Logs Explorer copies. An entry without a severity says DEFAULT, and one that was opened has its JSON below it.
kind: mapping
name: Google Cloud Logs Explorer
format: log
lines:
  - pattern: 'DEFAULT (?<time>\d{4}-\d\d-\d\dT[\d:.]+Z) (?<message>.*)'
samples:
  - text: |
      INFO 2026-03-02T10:00:00.100000Z Starting
      DEFAULT 2026-03-02T10:00:01.100000Z ERROR Spool is gone
      DEFAULT 2026-03-02T10:00:02.100000Z Listening
    records:
      - { level: info, message: Starting }
      - { time: 2026-03-02T10:00:01.100Z, level: error, message: Spool is gone }
      - { level: "", message: Listening }
