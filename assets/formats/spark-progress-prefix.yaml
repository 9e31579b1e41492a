# Spark's console leaves its progress bars in front of the next record.
kind: mapping
name: Spark's progress bar
format: log
lines:
  - pattern: '(?:\[Stage \d+:[=> ]*\(\d+ \+ -?\d+\) / \d+\])+(?<message>.*)'
    role: prefix
samples:
  - text: "[Stage 2:====>     (4 + 5) / 9]2026-03-02 10:00:00 ERROR Lost executor 5"
    records: [{ time: 2026-03-02T10:00:00, level: error, message: Lost executor 5 }]
