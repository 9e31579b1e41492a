# dev_rfc of the NetWeaver RFC SDK and of the classic library, and dev_jco_rfc.
kind: mapping
name: SAP RFC and JCo trace
format: log
detect:
  ["**** Trace file opened at", "**** Error file opened at", "**** ERROR file opened at", "**** Log file opened at"]
carry: [year, month, day, hour, minute, second]
set: { time: "{year}-{month}-{day} {hour}:{minute}:{second}" }
lines:
  - pattern: '\*{4} \w+ file opened at (?<year>\d{4})-?(?<month>\d\d)-?(?<day>\d\d),? (?<hour>\d\d):?(?<minute>\d\d):?(?<second>\d\d)'
    role: context
  - pattern: '>TS> \w+ (?<month>\w+) +(?<day>\d+) (?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d) (?<year>\d{4})'
    role: context
  - pattern: "(?:NW RFC Library| (?:RFC library|CPIC library|Current working directory|Hardware)): "
    role: context
    weak: true
  # The last line of the banner. What follows may have no header.
  - pattern: " Hostname: "
    role: heading
    weak: true
  - pattern: '(?<message>Error during \w+): *$'
    set: { level: error }
    weak: true
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:.]+) \[\w+\] >> (?<level>Error|Warning|Info) entry'
    role: heading
  # JCo's own time lacks the year.
  - pattern: 'Error: +>\w+ (?<month>\w+) +(?<day>\d+) (?<hour>\d\d):(?<minute>\d\d):(?<second>[\d,]+)<\s+(?:RfcException:|(?<message>.*))'
    role: heading
    set: { level: error }
  - pattern: 'Exception thrown \[\w+ (?<month>\w+) +(?<day>\d+) (?<hour>\d\d):(?<minute>\d\d):(?<second>[\d,]+)\]: *(?<message>.*)'
    set: { level: error }
  - pattern: '\s+message: (?<message>.*)'
    role: detail
    weak: true
  # The calls that failed with the error above.
  - pattern: '(?:T:\d+ )?(?:Error in program [^:]*: )?(?<message><\* .*)'
    role: detail
    weak: true
  - pattern: '(?:T:\d+ )?(?:======> |Error in program [^:]*: (?:======> )?) *(?<message>.*)'
    set: { level: error }
    weak: true
  # The network layer's error block, which has its own time further down.
  - pattern: "ERROR {2,}(?<message>.*)"
    role: cause
    set: { level: error, time: "-" }
    weak: true
  - pattern: "(?<message>TIME {2,}(?<time>.*))"
    role: detail
    weak: true
  - pattern: '(?<message>(?:LOCATION|RELEASE|COMPONENT|VERSION|RC|MODULE|LINE|DETAIL|SYSTEM CALL|ERRNO(?: TEXT)?|COUNTER) +\S.*)'
    role: detail
    set: { time: "-" }
    weak: true
  - pattern: "ERROR (?<message>.*)"
    set: { level: error }
    weak: true
samples:
  - text: |
      **** Error file opened at 20260302 100000 Central European Time Rel 3.1.9
      Error:  >Mon Mar 02 10:07:00,100<    RfcException: [null]
          message: Connect to SAP gateway failed
      LOCATION    CPIC (TCP/IP) on local host with Unicode
      ERROR       partner '192.0.2.30:3300' not reached
      TIME        Mon Mar 02 10:00:00 2026
    records:
      - time: 2026-03-02T10:07:00.100
        level: error
        message: "Connect to SAP gateway failed — partner '192.0.2.30:3300' not reached"
  - text: |
      **** Trace file opened at 2026-03-02 10:00:00.100000 UTC+01:00 (CET), Encoding UTF-8
      2026-03-02 10:00:00.200000 [140001] >> Error entry
          The user is locked.
    records: [{ time: 2026-03-02T10:00:00.200, level: error, message: The user is locked. }]
  - text: |
      **** ERROR file opened at 20260302 100000 Central European Time, SAP-REL 710,0,86
      >TS> Mon Mar 02 10:05:00 2026
      T:411 Error in program 'heron': ======> The user is locked
      T:411 Error in program 'heron': <* RfcReceive [1] : returns 3:RFC_SYS_EXCEPTION
    records: [{ time: 2026-03-02T10:05:00, level: error, message: The user is locked }]
  - text: |
      **** Trace file opened at 2026-03-02, 10:00:00 GMT
      LOCATION    CPIC (TCP/IP) on local host with Unicode
      ERROR       internal error
      TIME        Mon Mar 02 11:00:00 2026
    records: [{ level: "" }, { time: 2026-03-02T11:00:00, level: error, message: internal error }]
  - text: |
      **** Trace file opened at 2026-03-02, 10:00:00 GMT
       Hostname: quarry1, IP address: 192.0.2.7

      Function Z_BASKET cannot be called remotely.

      Error during connect:
      ERROR       hostname 'ledger' unknown
    records:
      - { time: 2026-03-02T10:00:00, message: Function Z_BASKET cannot be called remotely. }
      - { level: error, message: "Error during connect — hostname 'ledger' unknown" }
  - text: |
      **** Error file opened at 20260302 100000 Central European Time Rel 3.1.9
      Exception thrown [Mon Mar 02 10:07:00,100]:The handler failed
      example.heron.BasketException: No such field
    records: [{ time: 2026-03-02T10:07:00.100, level: error, message: The handler failed }]
