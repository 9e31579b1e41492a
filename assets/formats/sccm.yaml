# The CMTrace format. A message may run over several lines, and its time and level come after it.
kind: mapping
name: Configuration Manager and Intune
format: log
detect: ["<![LOG[", "$$<"]
levels: { 0: info, 1: info, 2: warning, 3: error }
set: { date: "{year}-{month}-{day}" }
lines:
  - pattern: '<!\[LOG\[(?<message>.*)\]LOG\]!><time="(?<time>[\d:.]+)[^"]*" date="(?<month>\d+)-(?<day>\d+)-(?<year>\d+)" component="(?<component>[^"]*)" context="[^"]*" type="(?<level>\w*)"'
  - pattern: '<!\[LOG\[(?<message>.*)'
  - pattern: '(?<message>.*)\]LOG\]!><time="(?<time>[\d:.]+)[^"]*" date="(?<month>\d+)-(?<day>\d+)-(?<year>\d+)" component="(?<component>[^"]*)" context="[^"]*" type="(?<level>\w*)"'
    role: detail
  # A site server's logs have no levels.
  - pattern: '~?(?<message>.*?)~{0,2} {1,2}\$\$<(?<component>[^>]*)><(?<month>\d\d)-(?<day>\d\d)-(?<year>\d{4}) (?<time>[\d:.]+)'
samples:
  - text: |
      <![LOG[Starting setup]LOG]!><time="10:00:00.100-60" date="03-02-2026" component="AppEnforce" context="" type="1" thread="411" file="app.cpp:10">
      <![LOG[Setup ended with 1603
      See its own log.]LOG]!><time="10:00:01.1000000" date="3-2-2026" component="AppEnforce" context="" type="3" thread="411" file="">
      Package was sent~  $$<SMS_DISTRIBUTION_MANAGER><03-02-2026 10:00:02.100-60><thread=411 (0x19B)>
    records:
      - { time: 2026-03-02T10:00:00.100, level: info, component: AppEnforce, message: Starting setup }
      - { time: 2026-03-02T10:00:01.100, level: error, component: AppEnforce, message: Setup ended with 1603 }
      - { time: 2026-03-02T10:00:02.100, component: SMS_DISTRIBUTION_MANAGER, message: Package was sent }
