# The CMTrace format. A message may run over several lines, and its time and level come after it.
kind: mapping
name: Configuration Manager and Intune
format: log
detect: ["<![LOG[", "$$<"]
levels: { 0: info, 1: info, 2: warning, 3: error }
set: { date: "{year}-{month}-{day}" }
lines:
  # Only Configuration Manager's own programs, which name a C++ source, are trusted with the zone. Scripts that write
  # this format put +000 beside local time, or reverse the sign.
  - pattern: '<!\[LOG\[(?<message>.*)\]LOG\]!><time="(?<clock>[\d:.]+)(?<bias>[+-]\d{1,3})" date="(?<month>\d+)-(?<day>\d+)-(?<year>\d+)" component="(?<component>[^"]*)" context="[^"]*" type="(?<level>\w*)" thread="\d*" file="[^"]*\.(?:cpp|cxx|h):'
    set: { time: "{clock} bias{bias}" }
  - pattern: '<!\[LOG\[(?<message>.*)\]LOG\]!><time="(?<time>[\d:.]+)[^"]*" date="(?<month>\d+)-(?<day>\d+)-(?<year>\d+)" component="(?<component>[^"]*)" context="[^"]*" type="(?<level>\w*)"'
  - pattern: '<!\[LOG\[(?<message>.*)'
  - pattern: '(?<message>.*)\]LOG\]!><time="(?<clock>[\d:.]+)(?<bias>[+-]\d{1,3})" date="(?<month>\d+)-(?<day>\d+)-(?<year>\d+)" component="(?<component>[^"]*)" context="[^"]*" type="(?<level>\w*)" thread="\d*" file="[^"]*\.(?:cpp|cxx|h):'
    role: detail
    set: { time: "{clock} bias{bias}" }
  - pattern: '(?<message>.*)\]LOG\]!><time="(?<time>[\d:.]+)[^"]*" date="(?<month>\d+)-(?<day>\d+)-(?<year>\d+)" component="(?<component>[^"]*)" context="[^"]*" type="(?<level>\w*)"'
    role: detail
  # A site server's logs have no levels.
  - pattern: '~?(?<message>.*?)~{0,2} {1,2}\$\$<(?<component>[^>]*)><(?<month>\d\d)-(?<day>\d\d)-(?<year>\d{4}) (?<clock>[\d:.]+)(?<bias>[+-]\d{1,3})>'
    set: { time: "{clock} bias{bias}" }
samples:
  - text: |
      <![LOG[Starting setup]LOG]!><time="10:00:00.100-60" date="03-02-2026" component="AppEnforce" context="" type="1" thread="411" file="app.cpp:10">
      <![LOG[Setup ended with 1603
      See its own log.]LOG]!><time="10:00:01.1000000" date="3-2-2026" component="AppEnforce" context="" type="3" thread="411" file="">
      Package was sent~  $$<SMS_DISTRIBUTION_MANAGER><03-02-2026 10:00:02.100-60><thread=411 (0x19B)>
    records:
      - { time: 2026-03-02T09:00:00.100Z, level: info, component: AppEnforce, message: Starting setup }
      - { time: 2026-03-02T10:00:01.100, level: error, component: AppEnforce, message: Setup ended with 1603 }
      - { time: 2026-03-02T09:00:02.100Z, component: SMS_DISTRIBUTION_MANAGER, message: Package was sent }
  - text: |
      <![LOG[Step failed
      and was not tried again]LOG]!><time="20:00:00.100+480" date="03-02-2026" component="TSManager" context="" type="3" thread="411" file="step.cxx:7">
      <![LOG[Script ended]LOG]!><time="20:00:01.000+000" date="03-02-2026" component="Deploy" context="" type="1" thread="" file="">
    records: [{ time: 2026-03-03T04:00:00.100Z, level: error }, { time: 2026-03-02T20:00:01 }]
