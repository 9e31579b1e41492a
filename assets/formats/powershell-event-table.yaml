kind: mapping
name: Get-WinEvent and Get-EventLog tables
format: log
detect: [LevelDisplayName, InstanceID Message]
carry: [process]
lines:
  - pattern: " +ProviderName: (?<process>.*)"
    role: context
  - pattern: 'TimeCreated +Id +LevelDisplayName +Message|-+ +-- -+ +-+\s*$'
    role: context
  - pattern: '(?<time>\d[\d./-]{5,9} \d\d?:\d\d:\d\d(?: [AP]M)?) +\d+ (?<level>\S+) +(?<message>.*)'
    weak: true
  - pattern: " *Index +Time +EntryType +Source | *----- ---- +-"
    role: context
  - pattern: ' *\d+ (?<time>\S{3,4} \d\d \d\d:\d\d) +(?<level>\w+) +(?<component>\S+(?: \S+){0,4}?) +\d+ (?<message>.*)'
    weak: true
samples:
  - text: |
      Index Time          EntryType   Source         InstanceID Message
      ----- ----          ---------   ------         ---------- -------
        812 Mar 02 10:00  Error       Heron Sync           1000 Spool is gone
    records: [{ time: 03-02T10:00:00, level: error, component: Heron Sync, message: Spool is gone }]
  - text: |
      TimeCreated                Id LevelDisplayName Message
      -----------                -- ---------------- -------
         ProviderName: HeronSync
      3/13/2026 1:05:00 PM     1000 Error            Spool is gone
    records: [{ time: 2026-03-13T13:05:00, level: error, process: HeronSync, message: Spool is gone }]
