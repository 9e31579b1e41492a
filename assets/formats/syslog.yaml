# RFC 3164 with its own time or that of RFC 3339, journalctl's short forms, and RFC 5424.
# rsyslog writes a message's line ends and tabs as octal escapes.
kind: mapping
name: Syslog
format: log
unescape: { "#012": "\n", "#011": "\t" }
set: { process: syslog }
lines:
  - pattern: '(?:<(?<priority>\d{1,3})>)?(?<time>[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d+)?|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)) (?<host>[\w.-]+|[\da-fA-F]{0,4}:[\da-fA-F:.]+(?:%\w+)?) +(?<process>[^\s:\[(]+|\([\w-]+\))(?:\((?<component>[^)\s]*)\))?(?:\[\d+\])?:(?: |$)(?<message>.*)'
  - pattern: '(?:<(?<priority>\d{1,3})>)?(?<time>[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d+)?) (?<host>[\w.-]+|[\da-fA-F]{0,4}:[\da-fA-F:.]+(?:%\w+)?) +(?<message>.*)'
  # Behind a priority, the time needs no zone, and a local sender leaves out the host.
  - pattern: '<(?<priority>\d{1,3})>(?<time>[A-Z][a-z]{2} [ \d]?\d [\d:.]{8,}|\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-][\d:]+)?) (?:(?<host>[\w.-]+|[\da-fA-F]{0,4}:[\da-fA-F:.]+) )?(?<process>[^\s:\[]+)(?:\[\d+\])?: (?<message>.*)'
  # journalctl names the month in the user's language.
  - pattern: '(?<time>[^\s\d]{3,6} \d\d \d\d:\d\d:\d\d) (?<host>[\w.-]+) (?:(?<program>[^\s:\[]+)\[\d+\]|(?<kernel>kernel)): (?<message>.*)'
    set: { process: "{program|kernel}" }
  - pattern: '(?: ?(?<month>\d\d?)[月월]|Thg ?(?<numbered>\d\d?)) +(?<day>\d\d?) (?<clock>\d\d:\d\d:\d\d) (?<host>[\w.-]+) (?<process>[^\s:\[]+)(?:\[\d+\])?: (?<message>.*)'
    set: { time: "{month|numbered}-{day} {clock}" }
  - pattern: '(?:\d+ )?<(?<priority>\d{1,3})>1 (?<time>\S+) (?<host>\S+) (?<process>\S+) \S+ \S+ (?:-|(?:\[(?:[^\]\\]|\\.)*\])+) ?(?<message>.*)'
  - pattern: '-- (?:Logs begin|Journal begins|Boot \w+|Reboot|No entries)\b'
    role: context
    weak: true
samples:
  - text: |
      <11>Mar  2 10:00:00 2001:db8::7 herond[411]: Spool is gone
      2026-03-02T10:00:01+01:00 quarry1 sshd(pam_unix)[8]: session opened
      <12>1 2026-03-02T10:00:02Z quarry1 - 7 - [a b="c"] Spool is slow
    records:
      - { time: 03-02T10:00:00, level: error, host: "2001:db8::7", process: herond, message: Spool is gone }
      - { time: 2026-03-02T09:00:01Z, level: "", process: sshd, component: pam_unix }
      - { level: warning, process: "", message: Spool is slow }
  - text: |
      -- Logs begin at Thu 2017-06-08 08:00:00 UTC, end at Tue 2019-01-01 10:05:00 UTC. --
      Dec 31 23:59:59 quarry1 herond[411]: started
      Jan 01 00:00:05 quarry1 herond[411]: stopped
    records: [{ time: 2018-12-31T23:59:59 }, { time: 2019-01-01T00:00:05 }]
  - text: |
      Mär 02 10:00:00 quarry1 herond[411]: Spool is gone
      mars 02 10:00:01 quarry1 kernel: Link is up
      3月 02 10:00:02 quarry1 herond[411]: Spool is back
    records:
      - { time: 03-02T10:00:00, host: quarry1, process: herond, message: Spool is gone }
      - { time: 03-02T10:00:01, process: kernel }
      - { time: 03-02T10:00:02, message: Spool is back }
  - text: |
      <27>Mar  2 10:00:00 2001:db8:7:: heron[4]: Spool is gone
      <27>2026-03-02T10:00:01 2001:db8::7 heron[4]: spool: gone
      <28>Mar  2 10:00:02 heron[4]: Spool is slow
    records:
      - { host: "2001:db8:7::", level: error, message: Spool is gone }
      - { time: 2026-03-02T10:00:01, host: "2001:db8::7", message: "spool: gone" }
      - { host: "", process: heron, level: warning, message: Spool is slow }
