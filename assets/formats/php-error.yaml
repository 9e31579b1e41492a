kind: mapping
name: PHP error log
format: log
levels: { Fatal error: error, Parse error: error, Recoverable fatal error: error, Deprecated: info }
lines:
  - pattern: '\[(?<clock>\d\d-\w{3}-\d{4} [\d:]{8})(?:(?<zone> UTC)| [\w/+-]+)?\] (?<message>PHP (?<level>(?:Fatal|Parse|Recoverable fatal) error|Warning|Notice|Deprecated): .*)'
    set: { time: "{clock}{zone}" }
samples:
  - text: "[02-Mar-2026 10:00:00 Europe/Berlin] PHP Fatal error:  Memory is exhausted in /srv/shop/a.php on line 3"
    records: [{ time: 2026-03-02T10:00:00, level: error }]
