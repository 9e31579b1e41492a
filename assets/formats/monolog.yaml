kind: mapping
name: Laravel, Symfony and Monolog
format: log
lines:
  - pattern: '\[(?<time>\d{4}-[\d-]+[ T][\d:.+-]+)\] (?<component>[\w.-]+)\.(?<level>DEBUG|INFO|NOTICE|WARNING|ERROR|CRITICAL|ALERT|EMERGENCY): (?<message>.*?) ?(?<stack>\{(?:"\w+":[^,{}]*,){0,9}"exception":"\[object\] .*)'
  - pattern: '\[(?<time>\d{4}-[\d-]+[ T][\d:.+-]+)\] (?<component>[\w.-]+)\.(?<level>DEBUG|INFO|NOTICE|WARNING|ERROR|CRITICAL|ALERT|EMERGENCY): (?<message>.*?)(?: \[\]){0,2} {0,2}$'
  - pattern: '(?<message>\[stacktrace\]|\[previous exception\] .*|#\d+ .*|"\}.*)'
    role: detail
    weak: true
samples:
  - text: |
      [2026-03-02 10:00:00] local.ERROR: Error while asking for rates {"userId":7,"exception":"[object] (RuntimeException(code: 0): No answer at /srv/shop/Rates.php:11)
      [stacktrace]
      #0 /srv/shop/Basket.php(20): Rates->fetch()
      "}
      [2026-03-02T10:00:05.100000+01:00] request.INFO: Route matched [] []
    records:
      - { time: 2026-03-02T10:00:00, level: error, message: Error while asking for rates }
      - { time: 2026-03-02T09:00:05.100Z, level: info, component: request, message: Route matched }
