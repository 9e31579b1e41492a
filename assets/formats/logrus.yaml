# Written to a file, logrus uses logfmt or JSON.
kind: mapping
name: logrus on a terminal
format: log
lines:
  - pattern: '(?<level>TRAC|DEBU|INFO|WARN|ERRO|FATA|PANI) ?\[(?:\d{4}|(?<time>\d{4}-[^\]]+))\] (?<message>.*)'
samples:
  - text: |
      INFO[0000] Listening
      FATA[2026-03-02T10:00:00Z] Spool is gone
    records: [{ level: info, message: Listening }, { time: 2026-03-02T10:00:00Z, level: error, message: Spool is gone }]
