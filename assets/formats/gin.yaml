kind: mapping
name: Gin
format: log
continuation: indented
lines:
  - pattern: '\[GIN\] (?<date>[\d/]+) - (?<time>[\d:]+) \| *(?<status>\d{3}) *\|[^|]*\|[^|]*\| *(?<method>[A-Z]+) +"?(?<path>[^\s"]*)'
samples:
  - text: '[GIN] 2026/03/02 - 10:00:00 | 500 |     1.2ms |  198.51.100.4 | POST     "/basket"'
    records: [{ time: 2026-03-02T10:00:00, level: error, message: HTTP 500 for POST /basket }]
