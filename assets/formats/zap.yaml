# Tabs separate the time, the level, the logger's name, the caller and the message with its fields.
kind: mapping
name: zap console encoder
format: log
set: { component: "{logger|caller}" }
lines:
  - pattern: '(?<time>\d{4}-[\d-]+T[\d:.]+(?:Z|[+-][\d:]+)|\d{10}\.\d+)\t(?<level>DEBUG|INFO|WARN|ERROR|DPANIC|PANIC|FATAL|debug|info|warn|error|dpanic|panic|fatal)\t(?:(?<logger>[a-zA-Z][\w.-]*)\t)??(?:(?<caller>[\w./@-]+\.go):\d+\t)?(?<text>[^\t]*)\t\{.*?"error": "(?<error>(?:[^"\\]|\\.)*)"'
    set: { message: "{text}: {error}" }
  - pattern: '(?<time>\d{4}-[\d-]+T[\d:.]+(?:Z|[+-][\d:]+)|\d{10}\.\d+)\t(?<level>DEBUG|INFO|WARN|ERROR|DPANIC|PANIC|FATAL|debug|info|warn|error|dpanic|panic|fatal)\t(?:(?<logger>[a-zA-Z][\w.-]*)\t)??(?:(?<caller>[\w./@-]+\.go):\d+\t)?(?<message>[^\t]*(?:\t\{.*)?)$'
samples:
  - text: "2026-03-02T10:00:00.100Z\tERROR\tspool\tspool/write.go:41\tWrite failed\t{\"n\": 3, \"error\": \"disk is full\"}"
    records: [{ time: 2026-03-02T10:00:00.100Z, level: error, component: spool, message: "Write failed: disk is full" }]
