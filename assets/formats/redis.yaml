# The highest level, #, serves for warnings, errors and some plain news alike.
kind: mapping
name: Redis and Valkey
format: log
levels: { ".": debug, "-": debug, "*": info, "#": warning }
continuation: indented
lines:
  - pattern: '(?:\d+:[CMSX]|\[\d+\]) (?<time>\d\d [A-Z][a-z]{2} (?:\d{4} )?[\d:.]+) (?<level>[.*#-]) (?<message>.*)'
levelRules:
  - { match: "^WARNING", level: warning }
  - {
      match: '^(?:oO0Oo|(?:Redis|Valkey) version=|Configuration loaded|Server (?:initialized|started)|User requested shutdown|(?:Redis|Valkey) is now ready to exit|Sentinel ID|\+monitor)',
      level: info,
    }
  - {
      match: "fail|error|can't|cannot|could not|unable|denied|crashed|out of memory|terminated by signal|bad file|no space",
      from: warning,
      level: error,
    }
samples:
  - text: |
      411:C 02 Mar 2026 10:00:00.005 # Configuration loaded
      411:M 02 Mar 2026 10:00:00.010 # WARNING Saving may fail when memory is low
      411:M 02 Mar 2026 10:00:00.020 * Ready for clients
      415:C 02 Mar 2026 10:05:00.040 # Failed opening the snapshot file: Permission denied
    records:
      - { level: info }
      - { level: warning }
      - { time: 2026-03-02T10:00:00.020, level: info, message: Ready for clients }
      - { level: error, message: "Failed opening the snapshot file: Permission denied" }
