# dev_w0, dev_disp, dev_rd, dev_icm and their like. A line starts with the letter of a kernel component or with a
# thread, and a time stands on a line of its own.
kind: mapping
name: SAP developer trace
format: log
detect: ['trc file: "', "*** ERROR => ", "***LOG ", "*** WARNING => "]
carry: [time]
levels: { WARNING: warning }
lines:
  - pattern: '(?:[A-Za-z] +)?(?:\[Thr +\w+\] +)?(?<time>[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d(?::\d{3})? \d{4})\s*$'
    role: context
  - pattern: 'trc file: "|-{20}'
    role: context
    weak: true
  - pattern: '(?:[A-Za-z] +)?(?:\[Thr +\w+\] +)?(?:\*\*\* )?(?<level>ERROR|WARNING) => (?<message>.*)'
  # An entry of the system log, which mostly repeats an error beside it.
  - pattern: '(?:[A-Za-z] +)?(?:\[Thr +\w+\] +)?\*\*\*LOG (?<code>\w{3})=> ?(?<text>.*)'
    set: { level: info, message: "{code}: {text}" }
  - pattern: '(?:[A-Za-z] +)?(?:\[Thr +\w+\] +)?\* +ERROR {2,}(?<message>.*)'
    set: { level: error }
    weak: true
  - pattern: '(?:[A-Za-z] +)?(?:\[Thr +\w+\] +)?(?<message>\*(?:  .*|\**\s*$))'
    role: detail
    weak: true
  - pattern: '(?:[A-Za-z]|\[Thr +\w+\])\s*$'
    role: context
    weak: true
  - pattern: '(?:[A-Za-z] +|\[Thr +\w+\] +)(?<message>.*)'
    set: { level: debug }
    weak: true
levelRules:
  - { match: '^\w{3}: .*(?:error|fail|refused|timeout|timed out|unknown|denied)', from: info, level: warning }
samples:
  - text: |
      trc file: "dev_w0", trc level: 1, release: "793"
      M  sid        Q01
      C
      C Mon Mar  2 10:00:02:200 2026
      C  *** ERROR => Connect to database failed, rcSQL=-10709 [dbhdbsql.cpp 410]
      B  ***LOG BY2=> sql error -10709 performing CON [dbsh 1200]
      [Thr 1400] *  ERROR       partner '192.0.2.30:3300' not reached
      [Thr 1400] *  RC          -10
    records:
      - { level: debug, message: sid        Q01 }
      - {
          time: 2026-03-02T10:00:02.200,
          level: error,
          message: "Connect to database failed, rcSQL=-10709 [dbhdbsql.cpp 410]",
        }
      - { level: warning }
      - { level: error, message: "partner '192.0.2.30:3300' not reached" }
