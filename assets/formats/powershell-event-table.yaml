kind: mapping
name: Get-WinEvent table
format: log
detect: LevelDisplayName
carry: [process]
lines:
  - pattern: " +ProviderName: (?<process>.*)"
    role: context
  - pattern: 'TimeCreated +Id +LevelDisplayName +Message|-+ +-- -+ +-+\s*$'
    role: context
  - pattern: '(?<time>\d[\d./-]{5,9} \d\d?:\d\d:\d\d(?: [AP]M)?) +\d+ (?<level>\S+) +(?<message>.*)'
    weak: true
samples:
  - text: |
      TimeCreated                Id LevelDisplayName Message
      -----------                -- ---------------- -------
         ProviderName: HeronSync
      3/13/2026 1:05:00 PM     1000 Error            Spool is gone
    records: [{ time: 2026-03-13T13:05:00, level: error, process: HeronSync, message: Spool is gone }]
