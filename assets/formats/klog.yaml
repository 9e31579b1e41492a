kind: mapping
name: klog and glog
format: log
levels: { I: info, W: warning, E: error, F: error }
lines:
  - pattern: '(?<level>[IWEF])(?<year>\d{4})(?<month>\d\d)(?<day>\d\d) (?<time>[\d:.]+) +\w+ (?<component>[\w.-]+):\d+\] (?<message>.*)'
    set: { date: "{year}-{month}-{day}" }
  - pattern: '(?<level>[IWEF])(?<month>\d\d)(?<day>\d\d) (?<time>[\d:.]+) +\d+ (?<component>[\w.-]+):\d+\] (?<message>.*)'
    set: { date: "{month}-{day}" }
  - pattern: "(?:Log file created at|Running on machine|Log line format): "
    role: context
    weak: true
samples:
  - text: E0302 10:00:00.100000       1 sync.go:41] Pod was not synced
    records: [{ time: 03-02T10:00:00.100, level: error, component: sync.go, message: Pod was not synced }]
  - text: |
      Log file created at: 2019/12/31 23:59:58
      I1231 23:59:59.000000 7 main.cc:9] Started
      W0101 00:00:01.000000 7 main.cc:12] Clock jumped
    records: [{ time: 2019-12-31T23:59:59 }, { time: 2020-01-01T00:00:01, level: warning }]
