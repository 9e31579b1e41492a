kind: mapping
name: MongoDB before 4.4
format: log
levels: { F: error, E: error, W: warning, I: info, D: debug }
lines:
  - pattern: '(?<time>\d{4}-[\d-]+T[\d:.]+(?:Z|[+-]\d{4})) (?<level>[FEWID])\d? +(?<component>[A-Z_-]+) +\[[^\]]*\] ?(?<message>.*)'
samples:
  - text: 2026-03-02T10:00:00.100+0000 E  STORAGE  [initandlisten] Data folder is locked
    records: [{ time: 2026-03-02T10:00:00.100Z, level: error, component: STORAGE, message: Data folder is locked }]
