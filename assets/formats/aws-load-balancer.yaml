# Application Load Balancers, and Classic ones, whose lines lack the leading type.
kind: mapping
name: AWS load balancer
format: log
continuation: indented
set: { requestId: "{root}{serial}" }
lines:
  - pattern: '(?:(?:https?|h2|grpcs|wss?) )?(?<time>\d{4}-\d\d-\d\dT[\d:.]+Z) (?:app/)?(?<process>[\w-]+)(?:/\w+)? \S+:\d+ \S+ (?:-?[\d.]+ ){3}(?:(?<status>\d{3})|-) \S+ \d+ \d+ "(?<method>\S+) (?:\w+://[^/\s"]*|[*-])?(?<path>/[^\s"]*)?(?: [^"]*)?"(?: "(?:[^"\\]|\\.)*" \S+ \S+ \S+ "(?:Self=[\w-]+;)?Root=1-(?<root>\w+)-(?<serial>\w+)[^"]*"(?: "[^"]*" "[^"]*" \S+ \S+ "[^"]*" "[^"]*" "(?<message>[^"]*)")?)?'
  # A network load balancer logs TLS connections, with any alert that the client sent.
  - pattern: 'tls [\d.]+ (?<utc>\S+) net/(?<process>[\w-]+)/\w+ \S+ \S+ (?<listener>\S+) (?:\S+ ){4}(?<alert>\w+) '
    set: { time: "{utc}Z", level: warning, message: "TLS alert {alert} from a client of {listener}" }
  - pattern: 'tls [\d.]+ (?<utc>\S+) net/(?<process>[\w-]+)/\w+ \S+ \S+ (?<listener>\S+) '
    set: { time: "{utc}Z", level: info, message: "TLS connection to {listener}" }
samples:
  - text: |
      tls 2.0 2026-03-02T10:00:00 net/shop-lb/0a1b 0a1c 198.51.100.4:50100 192.0.2.20:443 5 2 98 246 - arn:aws:made-up
      tls 2.0 2026-03-02T10:00:01 net/shop-lb/0a1b 0a1c 198.51.100.4:50101 192.0.2.20:443 5 - 7 0 48 arn:aws:made-up
    records: [{ time: 2026-03-02T10:00:00Z, level: info, process: shop-lb }, { level: warning }]
  - text: |
      h2 2026-03-02T10:00:00.100000Z app/shop-lb/0a1b 198.51.100.4:50100 - -1 -1 -1 502 - 120 340 "GET https://shop.example:443/basket?id=1 HTTP/2.0" "Lark/2.1" - - arn:aws:made-up "Root=1-69a55fa0-0123456789abcdef01234567" "-" "-" 0 2026-03-02T10:00:00.000000Z "forward" "-" "LambdaInvalidResponse" "-" "-"
      2026-03-02T10:00:01.000000Z old-lb 198.51.100.4:50101 192.0.2.20:80 0.00007 0.001 0.00005 200 200 0 29 "GET http://shop.example:80/ HTTP/1.1" "Lark/2.1" - -
    records:
      - time: 2026-03-02T10:00:00.100Z
        level: error
        process: shop-lb
        requestId: 69a55fa00123456789abcdef01234567
        message: HTTP 502 for GET /basket (LambdaInvalidResponse)
      - { level: info, process: old-lb, message: HTTP 200 for GET / }
