# A time stands on a line of its own, above all that happened at it. An error is a stack of codes, the cause last.
kind: mapping
name: Oracle alert log
format: log
detect: [ORA-, TNS-, "Errors in file ", advanced to log sequence, Starting ORACLE instance, ALTER DATABASE, "ospid: "]
carry: [time]
lines:
  - pattern: '(?<time>[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d (?:[A-Z]{3,4} )?\d{4}|\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d)\s*$'
    role: heading
  - pattern: '(?:\w+\(\d+\):)?Errors in file '
    role: heading
    set: { level: error }
  # These only say where in a program the error above was raised.
  - pattern: '(?:\w+\(\d+\):)?(?<message>ORA-06512: .*)'
    role: detail
    weak: true
  - pattern: '(?:\w+\(\d+\):)? {0,4}(?<message>(?:ORA|TNS)-\d+\b.*|Fatal NI connect error.*|[\w-]+ Error: \d+: .*)'
    role: cause
    set: { level: error }
    weak: true
  - pattern: '(?:\w+\(\d+\):)?(?<message>(?:WARNING|Warning)\b.*|Checkpoint not complete|Thread \d+ cannot allocate new log.*)'
    set: { level: warning }
    weak: true
  - pattern: "(?<message>.{0,60}(?:terminating the instance|Instance terminated by).*|Instance Critical Process .* died unexpectedly)"
    role: cause
    set: { level: error }
    weak: true
levelRules:
  - { match: '^ORA-\d+: WARNING|^ORA-\d+ signalled during|^TNS-|^Fatal NI connect', level: warning }
samples:
  - text: |
      Mon Mar 02 10:00:00 CET 2026
      Thread 1 advanced to log sequence 812
        Current log# 2 seq# 812 mem# 0: /u02/ORCH/redo02.log
      2026-03-02T10:05:10.100000+01:00
      Errors in file /u01/diag/orch/trace/orch_j000_4411.trc:
      ORA-12012: error on auto execute of job 7
      ORA-01653: table SHOP.BASKET cannot grow
      ORA-06512: at line 1
      WARNING: slow handshake from a client
    records:
      - { time: 2026-03-02T09:00:00Z, message: Thread 1 advanced to log sequence 812 }
      - time: 2026-03-02T09:05:10.100Z
        level: error
        message: "ORA-12012: error on auto execute of job 7 — ORA-01653: table SHOP.BASKET cannot grow"
      - { time: 2026-03-02T09:05:10.100Z, level: warning }
  - text: |
      2026-03-02T10:00:00.100000+00:00
      Instance Critical Process (pid: 2, ospid: 411, SMON) died unexpectedly
      PMON (ospid: 410): terminating the instance
    records:
      - time: 2026-03-02T10:00:00.100Z
        level: error
        message: "Instance Critical Process (pid: 2, ospid: 411, SMON) died unexpectedly — PMON (ospid: 410): terminating the instance"
