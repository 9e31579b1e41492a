# The common and combined formats of Apache, nginx, Tomcat and Traefik, also behind a virtual host or forwarded
# addresses, and the variants of Amazon S3 and of Python's development servers.
kind: mapping
name: Web server access log
format: log
continuation: indented
lines:
  - pattern: '(?:\S+ ){1,8}?\[(?<time>\d\d/\w{3}/\d{4}[: ][^\]]{8,20})\] (?:[^"\s]+ ){0,6}"(?:(?<method>[A-Z]+) (?<path>[^\s"]+)(?: (?:[^"\\]|\\.)*)?|(?:[^"\\]|\\.)*)" (?<status>\d{3})(?: |$)'
  - pattern: '\[(?<time>\d\d/\w{3}/\d{4}[: ][^\]]{8,20})\] "(?<method>[A-Z]+) (?<path>\S+) [^"]*" (?<status>\d{3})(?: |$)'
samples:
  - text: |
      198.51.100.4 - - [02/Mar/2026:10:00:00 +0100] "GET /basket?id=7 HTTP/1.1" 200 512 "-" "Lark/2.1"
      shop.example:443 2001:db8::4 - ann [02/Mar/2026:10:00:01 +0100] "POST /orders/7 HTTP/2.0" 503 0
      198.51.100.4 - - [02/Mar/2026:10:00:02 +0100] "\x16\x03\x01" 400 157 "-" "-"
      [02/Mar/2026 10:00:03] "GET /admin/ HTTP/1.1" 500 145
    records:
      - { time: 2026-03-02T09:00:00Z, level: info, message: HTTP 200 for GET /basket }
      - { level: error, component: /orders, message: HTTP 503 for POST /orders/7 }
      - { level: warning, message: HTTP 400 for a request }
      - { time: 2026-03-02T10:00:03, level: error, message: HTTP 500 for GET /admin/ }
