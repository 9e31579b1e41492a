# Older releases of etcd, and other programs that log through capnslog.
kind: mapping
name: etcd
format: log
levels: { C: error, E: error, W: warning, N: info, I: info, D: debug, T: debug }
lines:
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:.]+) (?<level>[CEWNIDT]) \| (?:(?<component>[\w/.-]+): )?(?<message>.*)'
samples:
  - text: "2026-03-02 10:00:00.100000 W | wal: syncing took 2s"
    records: [{ time: 2026-03-02T10:00:00.100, level: warning, component: wal, message: syncing took 2s }]
