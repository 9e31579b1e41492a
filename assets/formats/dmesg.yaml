# dmesg, also with -r and -x. The registers in a report are no errors of their own.
kind: mapping
name: Linux kernel
format: log
set: { process: kernel }
lines:
  - pattern: '(?:<(?<priority>\d{1,3})>|[a-z]+ *:(?<level>[a-z]+) *: )?\[ *\+?\d+\.\d{6}\](?:\[ *[TC]\d+\])? (?<message>.*)'
  - pattern: '[a-z]+ *:(?<level>[a-z]+) *: \[(?<time>[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]\d [\d:]{8} \d{4})\] (?<message>.*)'
levelRules:
  - { match: "^(?:RIP|Code): ", level: info }
  - {
      match: "^(?:BUG: |Oops|watchdog: BUG|INFO: task .* blocked for more than)|general protection|-fs error|I/O error",
      level: error,
    }
samples:
  - text: |
      [   12.000100] eth0: link is up
      kern  :err   : [   13.000100] sda: no answer
      <4>[   14.000100] fan is slow
      [   15.000100] BUG: soft lockup on CPU 1
    records:
      - { process: kernel, message: "eth0: link is up" }
      - { level: error, message: "sda: no answer" }
      - { level: warning, message: fan is slow }
      - { level: error }
