# The logs that the OpenTelemetry Collector's debug exporter prints. A time of 1970 means that there is none.
kind: mapping
name: OpenTelemetry Collector
format: log
detect: "LogRecord #"
carry: [observed]
lines:
  - pattern: 'LogRecord #\d+\s*$'
    role: heading
  - pattern: 'ObservedTimestamp: (?<observed>2\S+ \S+ \S+)?|SeverityNumber: Unspecified|EventName: '
    role: context
    weak: true
  - pattern: 'Timestamp: (?<stated>2\S+ \S+ \S+)?'
    role: detail
    set: { time: "{stated|observed}" }
    weak: true
  - pattern: '(?:SeverityText|SeverityNumber): ?(?<level>[A-Za-z]*)|Trace ID: ?(?<requestId>\w*)'
    role: detail
    weak: true
  - pattern: 'Body: (?:\w+\((?<whole>.*)\)|(?:Str\()?(?<opening>.*))$'
    set: { message: "{whole|opening}" }
    weak: true
samples:
  - text: |
      LogRecord #0
      ObservedTimestamp: 2026-03-02 10:00:00.1 +0000 UTC
      Timestamp: 1970-01-01 00:00:00 +0000 UTC
      SeverityText:
      SeverityNumber: Error(17)
      Body: Str(Spool (main) is gone)
      Trace ID: 4bf92f3577b34da6a3ce929d0e0e4736
    records:
      - time: 2026-03-02T10:00:00.100Z
        level: error
        requestId: 4bf92f3577b34da6a3ce929d0e0e4736
        message: Spool (main) is gone
