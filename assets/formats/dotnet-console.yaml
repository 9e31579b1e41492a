kind: mapping
name: .NET console logger
format: log
continuation: indented
lines:
  - pattern: '(?:\[?(?<time>\d[\d:./T -]{6,28}Z?)\]? ?)?(?<level>trce|dbug|info|warn|fail|crit): (?<component>[\w.`+<>-]+)\[-?\d+\]\s*$'
    role: heading
  - pattern: '(?:\[?(?<time>\d[\d:./T -]{6,28}Z?)\]? ?)?(?<level>trce|dbug|info|warn|fail|crit): (?<component>[\w.`+<>-]+)\[-?\d+\] (?<message>.*)'
  # The scopes, between the heading and the message.
  - pattern: ' {6}=> (?:SpanId:\w+, TraceId:(?<requestId>\w+))?'
    role: detail
    weak: true
samples:
  - text: |
      info: Shop.Host[14]
            Now listening
      fail: Shop.Basket[13]
            => SpanId:00f067aa0ba902b7, TraceId:4bf92f3577b34da6a3ce929d0e0e4736, ParentId:0000000000000000
            Basket was not saved
            System.IO.IOException: Disk is full
               at Shop.Basket.Save()
      2026-03-02 10:00:00 warn: Shop.Basket[0] Basket is large
    records:
      - { level: info, component: Shop.Host, message: Now listening }
      - { level: error, requestId: 4bf92f3577b34da6a3ce929d0e0e4736, message: Basket was not saved }
      - { time: 2026-03-02T10:00:00, level: warning, message: Basket is large }
