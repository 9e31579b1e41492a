# Its lines mostly come inside syslog's.
kind: mapping
name: HAProxy
format: log
continuation: indented
lines:
  - pattern: '\S+:\d+ \[(?<time>\d\d/\w{3}/\d{4}:[\d:.]+)\] \S+ (?<component>[^\s/]+)/(?<server>\S+) (?:[+-]?\d+/){4}[+-]?\d+ (?<status>-?\d+) \+?\d+ \S+ \S+ (?<state>\S\S)\S\S \S+ \S+ (?:\{[^}]*\} ){0,2}"(?:(?<method>[A-Z]+) (?<path>[^\s"]+))?'
    set: { message: "server {server}, termination state {state}" }
  - pattern: '\S+:\d+ \[(?<time>\d\d/\w{3}/\d{4}:[\d:.]+)\] \S+ (?<component>[^\s/]+)/(?<server>\S+) (?:[+-]?\d+/){2}[+-]?\d+ \+?\d+ (?<state>\S\S) '
    set: { level: info, message: "TCP connection to server {server}, termination state {state}" }
  - pattern: '\S+:\d+ \[(?<time>\d\d/\w{3}/\d{4}:[\d:.]+)\] (?<component>[^\s/]+)/\S+: (?<message>.*)'
    set: { level: warning }
  - pattern: '\[(?<level>NOTICE|WARNING|ALERT)\] +(?:\d+/\d+ )?\(\d+\) : (?<message>.*)'
  - pattern: '(?:<\d>)?(?<message>(?:Backup )?Server \S+/\S+ is (?:DOWN|going DOWN).*|(?:backend|proxy) \S+ has no server available!)'
    set: { level: warning }
levelRules:
  - { match: " is DOWN, reason|has no server available", level: error }
  - { match: "termination state (?:S|s[CQ]|[PRI])", from: info, level: warning }
  # A reload stops the old worker with SIGTERM.
  - {
      match: 'exited with code (?:0|143) |^Former worker|^Proxy \S+ stopped|^Stopping |^Exiting Master|^All workers exited| is UP',
      level: info,
    }
samples:
  - text: |
      Mar  2 10:00:01 edge1 haproxy[812]: 198.51.100.4:50101 [02/Mar/2026:10:00:01.120] front~ shop/<NOSRV> 0/-1/-1/-1/0 503 212 - - SC-- 3/3/0/0/0 0/0 {shop.example} "GET /basket HTTP/1.1"
      Mar  2 10:00:02 edge1 haproxy[812]: 198.51.100.4:50102 [02/Mar/2026:10:00:02.120] sql ledger/db1 1/-1/3001 0 sC 1/1/0/0/3 0/0
      Mar  2 10:00:03 edge1 haproxy[811]: [ALERT]    (811) : Current worker #1 (790) exited with code 143 (Terminated)
      Mar  2 10:00:04 edge1 haproxy[812]: Server ledger/db1 is DOWN, reason: Layer4 timeout
    records:
      - time: 2026-03-02T10:00:01
        level: error
        host: edge1
        component: shop
        message: HTTP 503 for GET /basket (server <NOSRV>, termination state SC)
      - { level: warning, message: "TCP connection to server db1, termination state sC" }
      - { level: info, message: "Current worker #1 (790) exited with code 143 (Terminated)" }
      - { level: error, message: "Server ledger/db1 is DOWN, reason: Layer4 timeout" }
  - text: <0>backend shop has no server available!
    records: [{ level: error, message: backend shop has no server available! }]
