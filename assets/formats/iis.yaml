# The W3C format with IIS's default fields, where the line that names them was cut off, and IIS's own older format.
kind: mapping
name: IIS without field names
format: log
continuation: indented
lines:
  - pattern: '(?<utc>\d{4}-\d\d-\d\d \d\d:\d\d:\d\d) (?:W3SVC\d+ (?:\S+ )?)?[\da-f.:%]+ (?<method>[A-Z]+) (?<path>/\S*) \S+ \d+ \S+ [\da-f.:%]+ (?:\S+ ){1,5}?(?<status>[1-5]\d\d) \d+ \d+(?: \d+){0,3}\s*$'
    set: { time: "{utc}Z" }
  - pattern: '[\da-f.:]+, [^,]*, (?<date>[\d/.]+), (?<time>[\d:]+), W3SVC\d+, (?<host>[^,]+), [^,]*, (?:\d+, ){3}(?<status>\d{3}), \d+, (?<method>[A-Z]+), (?<path>[^,]*),'
  # The error log of HTTP.sys.
  - pattern: '(?<utc>\d{4}-\d\d-\d\d \d\d:\d\d:\d\d) [\da-f.:%]+ \d+ [\da-f.:%]+ \d+ (?:HTTP/[\d.]+|-) (?<method>\S+) (?<path>\S+) (?:(?:-|\d+) ){0,2}(?<status>[45]\d\d) (?:-|\d+) (?<message>[A-Z]\S*)'
    set: { time: "{utc}Z" }
samples:
  - text: 2026-03-02 10:00:00 198.51.100.4 50111 192.0.2.4 443 HTTP/1.1 GET /pay - 503 1 AppOffline Shop
    records: [{ time: 2026-03-02T10:00:00Z, level: error, message: HTTP 503 for GET /pay (AppOffline) }]
  - text: |
      2026-03-02 10:00:00 192.0.2.4 POST /pay id=1 443 - 198.51.100.4 Lark/2.1 - 500 19 5 400
      198.51.100.4, -, 03/13/26, 10:00:01, W3SVC1, QUARRY1, 192.0.2.4, 45, 163, 3223, 404, 2, GET, /logo.gif, -,
    records:
      - { time: 2026-03-02T10:00:00Z, level: error, message: HTTP 500 for POST /pay }
      - { time: 2026-03-13T10:00:01, level: warning, host: QUARRY1, message: HTTP 404 for GET /logo.gif }
