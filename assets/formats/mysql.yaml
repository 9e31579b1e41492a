kind: mapping
name: MySQL and MariaDB error log
format: log
lines:
  - pattern: '(?<time>\d{4}-\d\d-\d\d[T ] ?\d[\d:.]+(?:Z|[+-]\d\d:\d\d)?) (?:0x)?[\da-f]+ \[(?<level>System|Note|Warning|ERROR|Error)\] (?:(?<code>\[MY-\d+\] )\[(?<component>\w+)\] )?(?<text>.*)'
    set: { message: "{code}{text}" }
samples:
  - text: |
      2026-03-02T10:00:00.100000Z 0 [ERROR] [MY-012574] [InnoDB] Unable to lock ./ibdata1
      2026-03-02  9:00:00 41 [Warning] Aborted connection 41
    records:
      - {
          time: 2026-03-02T10:00:00.100Z,
          level: error,
          component: InnoDB,
          message: "[MY-012574] Unable to lock ./ibdata1",
        }
      - { time: 2026-03-02T09:00:00, level: warning, message: Aborted connection 41 }
