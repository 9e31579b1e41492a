# dev_rfc of the NetWeaver RFC SDK and of the classic library, and dev_jco_rfc.
kind: mapping
name: SAP RFC and JCo trace
format: log
detect: ['**** Trace file opened at', '**** Error file opened at', '**** ERROR file opened at', '**** Log file opened at']
carry: [day, hour, minute, second]
set: { time: '{day} {hour}:{minute}:{second}' }
lines:
  - pattern: '\*{4} \w+ file opened at (?<day>\d{4}-?\d\d-?\d\d),? (?<hour>\d\d):?(?<minute>\d\d):?(?<second>\d\d)'
    role: context
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:.]+) \[\w+\] >> Error entry'
    role: heading
    set: { level: error }
  # JCo's own time lacks the year, which the line above it has.
  - pattern: 'Error: +>[^<]*<\s+(?:RfcException:|(?<message>.*))'
    role: heading
    set: { level: error }
  - pattern: '\s+message: (?<message>.*)'
    role: detail
    weak: true
  - pattern: '(?:T:\d+ )?(?:======> |Error in program [^:]*: (?:======> )?)(?<message>.*)'
    set: { level: error }
    weak: true
  - pattern: '\s*ERROR {2,}(?<message>.*)'
    role: cause
    set: { level: error }
    weak: true
  - pattern: '(?<message>(?:LOCATION|TIME|RELEASE|COMPONENT|VERSION|RC|MODULE|LINE|DETAIL|SYSTEM CALL|ERRNO(?: TEXT)?|COUNTER) +\S.*)'
    role: detail
    weak: true
samples:
  - text: |
      **** Error file opened at 20260302 100000 Central European Time Rel 3.1.9
      Error:  >Mon Mar 02 10:00:00,100<    RfcException: [null]
          message: Connect to SAP gateway failed
      LOCATION    CPIC (TCP/IP) on local host with Unicode
      ERROR       partner '192.0.2.30:3300' not reached
      TIME        Mon Mar 02 10:00:00 2026
    records:
      - time: 2026-03-02T10:00:00
        level: error
        message: "Connect to SAP gateway failed — partner '192.0.2.30:3300' not reached"
  - text: |
      **** Trace file opened at 2026-03-02 10:00:00.100000 UTC+01:00 (CET), Encoding UTF-8
      2026-03-02 10:00:00.200000 [140001] >> Error entry
          The user is locked.
    records: [{ time: 2026-03-02T10:00:00.200, level: error, message: The user is locked. }]
