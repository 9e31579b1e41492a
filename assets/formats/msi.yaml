# A verbose log is full of notes that look like errors. The installer's own error messages are the errors, and the
# failed actions and exit codes that follow from them are warnings.
kind: mapping
name: Windows Installer
format: log
detect: ["MSI (s)", "MSI (c)", "ogging started: ", "Action start "]
carry: [date, time]
lines:
  - pattern: '=== [^:]{1,60}: (?<date>\d[\d./-]{5,9})\.? +(?<time>\d\d?:\d\d:\d\d) .*==='
    role: context
  - pattern: ' {0,8}MSI \([a-z]\) \([\w:!]+\) \[(?<time>[\d:]+)\]: (?<message>.*)'
    set: { level: debug }
  - pattern: ' {0,8}(?<action>Action(?: start| ended)?|Aktion(?: gestartet| beendet)?(?: um)?) (?<time>\d\d?:\d\d:\d\d): (?<text>.*)'
    set: { level: debug, message: "{action}: {text}" }
  - pattern: '(?<message>(?:Error|Fehler|Erreur|Warning|Info) ?\d{4,5}\..*|CustomAction \S+ returned actual error code.*|\w+: +Error 0x.*|DEBUG: Error \d+.*|Exception thrown by custom action.*)'
    set: { level: debug }
    weak: true
  # What a custom action writes has no header, and may have been put up with.
  - pattern: '(?<message>(?:\w+: +)?(?:Failed to|Unable to|Could not|Cannot|ERROR|Error:) .*)'
    set: { level: warning }
    weak: true
  - pattern: '(?<message>Property\([A-Z]\): .*)'
    role: context
    weak: true
levelRules:
  - { match: "but will be translated to success|^DEBUG: Error 28(?:26|35|98)|^Info ", level: debug }
  - {
      match: '^(?:Product: .* -- |Produkt: .* -- |Produit ?: .* -- )?(?:Error|Fehler|Erreur|Internal Error) ?\d{4,5}\.|^\w+: +Error 0x|^Exception thrown by custom action|^CustomAction \S+ returned actual error',
      level: error,
    }
  - { match: "^Product: .* -- .*(?:completed successfully|erfolgreich)", level: info }
  - { match: '^Product: .* -- (?:Warning|Info|Installation|Configuration|Removal|Advertisement)\b', level: warning }
  # The package's own reason for stopping, such as a launch condition.
  - { match: "^Product: .* -- ", level: error }
  - {
      match: '(?:Return value|Rückgabewert|Valeur renvoyée) 3\.|^MainEngineThread is returning 16(?:0[1-9]|[1-3]\d)|^Warning ?\d|^DEBUG: Error ',
      level: warning,
    }
samples:
  - text: |
      === Verbose logging started: 3/13/2026  23:59:58  Build type: SHIP UNICODE 5.00  Calling process: msiexec.exe ===
      MSI (s) (A0:B4) [23:59:59:100]: Note: 1: 2205 2:  3: Error
      Error 1920. Service HeronSync did not start.
      Action ended 0:00:06: InstallFinalize. Return value 3.
      Property(S): ErrorDialog = SetupError
      MSI (s) (A0:B4) [00:00:07:010]: Error in rollback skipped. Return: 5
    records:
      - { time: 2026-03-13T23:59:59.100, level: debug }
      - { time: 2026-03-13T23:59:59.100, level: error, message: Error 1920. Service HeronSync did not start. }
      - { time: 2026-03-14T00:00:06, level: warning, message: "Action ended: InstallFinalize. Return value 3." }
      - { time: 2026-03-14T00:00:07.010, level: debug }
  - text: |
      MSI (s) (A0:B4) [10:00:00:100]: Product: Heron Desk -- Heron Desk needs a newer Windows.
      MSI (s) (A0:B4) [10:00:00:200]: Product: Heron Desk -- Installation failed.
    records: [{ level: error }, { level: warning }]
  - text: "  MSI (s) (0A:0B) [10:00:00:100]: Product: Heron -- Error 1920. The spool did not start."
    records: [{ level: error, message: "Product: Heron -- Error 1920. The spool did not start." }]
