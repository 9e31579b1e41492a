kind: mapping
name: Apache error log
format: log
set: { process: httpd, component: "{module|named}" }
lines:
  - pattern: '\[(?<time>[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d [\d:.]+ \d{4})\] \[(?:(?<module>\w*):)?(?<level>[a-z]+)\d?\](?: \[(?:pid|client|remote) [^\]]*\])* ?(?<message>(?<named>mod_\w+)?.*)'
samples:
  - text: |
      [Mon Mar 02 10:00:00.100000 2026] [proxy:error] [pid 7:tid 9] [client 198.51.100.4:5] AH00959: No backend
      [Mon Mar 02 10:00:01 2026] [warn] mod_jk worker is busy
    records:
      - {
          time: 2026-03-02T10:00:00.100,
          level: error,
          process: httpd,
          component: proxy,
          message: "AH00959: No backend",
        }
      - { level: warning, component: mod_jk, message: mod_jk worker is busy }
