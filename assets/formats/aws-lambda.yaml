# The runtimes for Node.js and Python, and the platform's own lines.
kind: mapping
name: AWS Lambda
format: log
lines:
  - pattern: '(?<time>\d{4}-[\d-]+T[\d:.]+Z)\t(?:(?<requestId>[\da-f-]{36})|undefined)\t(?<level>ERROR|FATAL)\t(?<what>[^\t]*?) ?\t(?<stack>\{"errorType":"[^"]*","errorMessage":"(?<why>(?:[^"\\]|\\.)*)".*)'
    set: { message: "{what}: {why}" }
  - pattern: '(?<time>\d{4}-[\d-]+T[\d:.]+Z)\t(?:(?<requestId>[\da-f-]{36})|undefined)\t(?<level>[A-Z]+)\t(?<message>.*)'
  - pattern: '\[(?<level>[A-Z]+)\]\t(?<time>\d{4}-[\d-]+T[\d:.]+Z)\t(?<requestId>[\da-f-]*)\t(?<message>.*)'
  - pattern: '(?:(?<time>\d{4}-[\d-]+T[\d:.]+Z) |RequestId: )(?<requestId>[\da-f-]{36}) (?<message>(?:Task timed out|Error: ).*)'
    set: { level: error }
  - pattern: 'REPORT RequestId: (?<requestId>\S+).*\tStatus: (?<outcome>error|timeout)(?:\tError Type: (?<type>\S+))?'
    set: { level: error, message: "The invocation ended with {type|outcome}" }
  # The platform's echo of an error that the function has logged.
  - pattern: "(?<message>Unknown application error occurred.*)"
    set: { level: warning }
  - pattern: '(?<message>(?:START|END|REPORT) RequestId: (?<requestId>\S+).*)'
    set: { level: debug }
samples:
  - text: |
      START RequestId: 0a1b2c3d-0000-4000-8000-000000000001 Version: 3
      [WARNING]	2026-03-02T10:00:00.100Z	0a1b2c3d-0000-4000-8000-000000000001	Spool is slow
      2026-03-02T10:00:01.100Z	undefined	ERROR	Invoke Error 	{"errorType":"Error","errorMessage":"No table"}
      2026-03-02T10:00:03.100Z 0a1b2c3d-0000-4000-8000-000000000001 Task timed out after 3.00 seconds
    records:
      - { level: debug }
      - { level: warning, requestId: 0a1b2c3d-0000-4000-8000-000000000001, message: Spool is slow }
      - { level: error, message: "Invoke Error: No table" }
      - { time: 2026-03-02T10:00:03.100Z, level: error, message: Task timed out after 3.00 seconds }
  - text: Unknown application error occurred
    records: [{ level: warning }]
