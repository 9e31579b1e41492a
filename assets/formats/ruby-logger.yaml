kind: mapping
name: Ruby and Rails
format: log
lines:
  - pattern: '[DIWEFA], \[(?<time>\S+) #\d+\] +(?<level>[A-Z]+) -- (?<component>[^:]*): (?:\[(?<requestId>[\da-f-]{32,36})\] )?(?<message>.*)'
samples:
  - text: "E, [2026-03-02T10:00:00.100000 #41] ERROR -- : [0a1b2c3d-0000-4000-8000-000000000001] Spool is gone"
    records:
      - {
          time: 2026-03-02T10:00:00.100,
          level: error,
          requestId: 0a1b2c3d-0000-4000-8000-000000000001,
          message: Spool is gone,
        }
