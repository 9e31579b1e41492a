# Sleuth puts the trace id after the level, and Micrometer Tracing after the thread.
kind: mapping
name: Spring Boot
format: log
set: { requestId: "{sleuth|micrometer}" }
lines:
  - pattern: '(?<time>\d{4}-\d\d-\d\d[T ][\d:.,]+(?:Z|[+-]\d\d:\d\d)?) +(?<level>[A-Z]{4,5}) (?:\[[^\],]*,(?<sleuth>\w*)[^\]]*\] )?(?:\d+ )?--- (?:\[[^\]]*\] ){1,3}?(?:\[(?:(?<micrometer>[\da-f]{16,32})-[\da-f]{16}| +)\] )?(?<component>[^\s\[]\S*) *: ?(?<message>.*)'
samples:
  - text: |
      2026-03-02 10:00:00.100 ERROR [shop,4bf92f3577b34da6,00f067aa0ba902b7] 41 --- [nio-80-exec-1] c.e.Basket : Not saved
      2026-03-02T10:00:01.100Z  WARN 41 --- [shop] [   main] [4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7] o.a.c.c.C.[.[.[/] : Slow
    records:
      - { level: error, component: c.e.Basket, requestId: 4bf92f3577b34da6, message: Not saved }
      - { time: 2026-03-02T10:00:01.100Z, level: warning, requestId: 4bf92f3577b34da6a3ce929d0e0e4736, message: Slow }
