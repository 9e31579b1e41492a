# setupapi.dev.log and setupapi.app.log. One exclamation mark is a warning, and three are an error.
kind: mapping
name: Windows device installation
format: log
detect: [">>>  Section start", "[Device Install Log]", "!!!  "]
carry: [date, time, section]
levels: { "!!!": error, "!": warning }
lines:
  - pattern: '>>>  Section start (?<date>[\d/]+) (?<time>[\d:.]+)'
    set: { level: info, message: "{section}" }
  - pattern: '>>>  \[(?<section>.*)\]|<<<  Section end (?<date>[\d/]+) (?<time>[\d:.]+)|\[(?:Device Install Log\]|BeginLog\]|Boot Session: )'
    role: context
  # Braces mark the start and the end of a step.
  - pattern: '!(?:!!)? +(?<component>[a-z]{3}): +(?<message>\{.*\}[ \d:.]*)$'
    set: { level: debug }
  - pattern: '(?<level>!!!|!) +(?<component>[a-z]{3}): +\[-\] (?<message>.*)'
    role: cause
  - pattern: "(?<level>!!!|!) +(?<component>[a-z]{3}): +(?<message>.*)"
  - pattern: '<<<  \[Exit status: (?<outcome>FAILURE.*)\]'
    set: { level: warning, message: "{section} ended with {outcome}" }
  - pattern: '<<<  \[Exit'
    role: context
  - pattern: " {5}(?<component>[a-z]{3}): +(?<message>.*)"
    set: { level: debug }
    weak: true
samples:
  - text: |
      >>>  [Device Install (Hardware initiated) - USB\VID_0000]
      >>>  Section start 2026/03/02 10:00:00.100
           sig: Error 0x800b0109: no trusted root, trying the next catalog
      !!!  dvi:      No driver fits the scanner
      <<<  Section end 2026/03/02 10:00:02.100
      <<<  [Exit status: FAILURE(0xe0000203)]
    records:
      - { level: info }
      - { level: debug }
      - { time: 2026-03-02T10:00:00.100, level: error, component: dvi, message: No driver fits the scanner }
      - time: 2026-03-02T10:00:02.100
        level: warning
        message: Device Install (Hardware initiated) - USB\VID_0000 ended with FAILURE(0xe0000203)
  - text: |
      !!!  pol:           A policy forbids the scanner
      !!!  pol:           [-] No unlisted devices
      !!!  pol:      {Policy check exit(0xe0000248)}
    records: [{ message: A policy forbids the scanner — No unlisted devices }, { level: debug }]
