# Its own log, and the default access logs of Envoy and Istio. The response flags say why a request failed.
kind: mapping
name: Envoy
format: log
continuation: indented
lines:
  - pattern: '\[(?<time>\d{4}-[\d-]+ [\d:.]+)\]\[\d+\]\[(?<level>[a-z]+)\]\[(?<component>\w+)\] (?:\[[\w./-]+:\d+\] )?(?<message>.*)'
  - pattern: '\[(?<time>\d{4}-[\d-]+T[\d:.]+Z)\] "(?<method>[A-Z]+) (?<path>\S+) [^"]*" (?<status>\d{1,3}) (?<message>[A-Z,-]+)(?:.* "(?<requestId>[\da-f]{8}-[\da-f-]{27})")?'
  - pattern: '\[(?<time>\d{4}-[\d-]+T[\d:.]+Z)\] "- - -" 0 - '
    set: { level: info, message: TCP connection }
  - pattern: '\[(?<time>\d{4}-[\d-]+T[\d:.]+Z)\] "- - -" 0 (?<flags>[A-Z,]+) '
    set: { level: warning, message: "TCP connection failed ({flags})" }
samples:
  - text: |
      [2026-03-02 10:00:00.100][1][warning][config] [source/common/config/stream.h:12] Stream closed
      [2026-03-02T10:00:01.000Z] "GET /basket HTTP/1.1" 503 UF,URX 0 91 4 - "-" "Lark/2.1" "0a1b2c3d-0000-4000-8000-000000000001" "shop" "192.0.2.20:80"
      [2026-03-02T10:00:02.000Z] "- - -" 0 UH - - "-" 0 0 0 - "-" "-" "-" "-" "-"
    records:
      - { time: 2026-03-02T10:00:00.100, level: warning, component: config, message: Stream closed }
      - { level: error, requestId: 0a1b2c3d-0000-4000-8000-000000000001, message: "HTTP 503 for GET /basket (UF,URX)" }
      - { level: warning, message: TCP connection failed (UH) }
