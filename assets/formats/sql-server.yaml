# An error takes two lines: its number and severity, then its text. Up to 10, a severity is information, and up to 16
# the fault is a client's.
kind: mapping
name: SQL Server error log
format: log
lines:
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:]{8}\.\d\d) (?:spid\d+\w?|[A-Z][a-z]+) +(?<message>(?:Error|Fehler): \d+, (?:Severity|Schweregrad): (?:1[6-9]|2\d), \w+: \d+)'
    role: heading
    set: { level: error }
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:]{8}\.\d\d) (?:spid\d+\w?|[A-Z][a-z]+) +(?<message>(?:Error|Fehler): \d+, (?:Severity|Schweregrad): 1[1-5], \w+: \d+)'
    role: heading
    set: { level: warning }
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:]{8}\.\d\d) (?:spid\d+\w?|Server|Logon|Backup) +(?<message>.*)'
levelRules:
  - {
      match: "informational message|No user action is required|^-e |^Logging SQL Server messages in file|^The error log has been reinit|found 0 errors|^Registry startup param",
      level: debug,
    }
  # A sound server says these as it starts.
  - {
      match: "^Failed to verify the Authenticode|could not (?:de)?register the Service Principal Name|^InitializeExternalUserGroupSid|^Implied authentication manager",
      level: debug,
    }
  - { match: "I/O requests taking longer|has been paged out", level: warning }
samples:
  - text: |
      2026-03-02 10:00:01.20 Server      The SPN could not be registered. This is an informational message.
      2026-03-02 10:20:11.40 spid61      Error: 9002, Severity: 17, State: 2.
      2026-03-02 10:20:11.40 spid61      The transaction log is full.
      2026-03-02 10:20:12.00 Logon       Error: 18456, Severity: 14, State: 8.
      2026-03-02 10:20:12.01 Logon       Login failed for user 'shop'.
    records:
      - { level: debug }
      - {
          time: 2026-03-02T10:20:11.400,
          level: error,
          message: "The transaction log is full. (Error: 9002, Severity: 17, State: 2)",
        }
      - { level: warning, message: "Login failed for user 'shop'. (Error: 18456, Severity: 14, State: 8)" }
  - text: |
      2026-03-02 10:00:01.20 Server      Failed to verify the Authenticode signature of 'heron.dll'.
    records: [{ level: debug }]
