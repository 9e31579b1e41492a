# The text of tracing-subscriber: the open spans with their fields, then the module, then the message.
kind: mapping
name: Rust tracing
format: log
lines:
  - pattern: ' {0,2}(?<time>\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)) +(?<level>TRACE|DEBUG|INFO|WARN|ERROR) (?:(?:[\w-]+ +)?ThreadId\(\d+\) )?(?:(?:[\w.-]+(?:\{(?:[^{}]|\{[^{}]*\})*\})?:)+ )?(?<component>[a-z]\w*(?:::\w+)+): (?:\S+\.rs:(?: ?\d+:)? )?(?<message>.*)'
  # Only the braces show that these are spans, and not the first word of a message.
  - pattern: ' {0,2}(?<time>\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)) +(?<level>TRACE|DEBUG|INFO|WARN|ERROR) (?:(?:[\w-]+ +)?ThreadId\(\d+\) )?(?:[\w.-]+:)*[\w.-]+\{(?:[^{}]|\{[^{}]*\})*\}:(?:[\w.-]+(?:\{(?:[^{}]|\{[^{}]*\})*\})?:)* (?:\S+\.rs:(?: ?\d+:)? )?(?<message>.*)'
samples:
  - text: |
      2026-03-02T10:00:00.100000Z ERROR order{id=7 by="a b"}:pay: heron::spool: Spool is gone: no such folder
      2026-03-02T10:00:01.100000Z  WARN ThreadId(02) heron::spool::disk: src/disk.rs:41: Spool is slow
      2026-03-02T10:00:02.100000Z ERROR order{item=Item { id: 7 }}: Error: spool is full
    records:
      - { level: error, component: "heron::spool", message: "Spool is gone: no such folder" }
      - { level: warning, component: "heron::spool::disk", message: Spool is slow }
      - { level: error, message: "Error: spool is full" }
  - text: "  2026-03-02T10:00:00.100000Z ERROR heron::spool: Spool is gone\n    at src/spool.rs:41"
    records: [{ time: 2026-03-02T10:00:00.100Z, level: error, message: Spool is gone }]
