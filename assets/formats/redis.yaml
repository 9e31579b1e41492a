# The highest level, #, serves for warnings, errors and some plain news alike.
kind: mapping
name: Redis and Valkey
format: log
levels: { ".": debug, "-": debug, "*": info, "#": warning }
continuation: indented
lines:
  - pattern: '(?:\d+:[CMSX]|\[\d+\]) (?<time>\d\d [A-Z][a-z]{2} (?:\d{4} )?[\d:.]+) (?<level>[.*#-]) (?<message>.*)'
  - pattern: '\*\*\* (?<message>FATAL CONFIG FILE ERROR.*) \*\*\*'
    set: { level: error }
  - pattern: '(?<message>Reading the configuration file, at line \d+|>>> ''.*|Bad directive.*)'
    role: cause
    set: { level: error }
    weak: true
levelRules:
  # The details of a crash report.
  - {
      match: '^(?:$|\([\da-f]{8,}\) ->|Accessing address|Crashed running the instruction|Bio (?:worker )?thread|dump of function)',
      level: debug,
    }
  - { match: "^Warning: Could not create server|ASSERTION FAILED|^==> |Guru Meditation|^[+]odown ", level: error }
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
  - text: |
      411:M 02 Mar 2026 10:00:00.010 # Redis 7.0.0 crashed by signal: 11, si_code: 2
      411:M 02 Mar 2026 10:00:00.010 # Crashed running the instruction at: 0x5f01
      411:M 02 Mar 2026 10:00:00.010 # (00007f0000000001) -> 0000000000000001
      *** FATAL CONFIG FILE ERROR (Redis 7.0.0) ***
      >>> 'prot 7100'
    records:
      - { level: error }
      - { level: debug }
      - { level: debug }
      - { level: error, message: "FATAL CONFIG FILE ERROR (Redis 7.0.0) — >>> 'prot 7100'" }
  - text: "411:X 02 Mar 2026 10:00:00.010 # +odown master cache 192.0.2.7 6379 #quorum 2/2"
    records: [{ level: error }]
