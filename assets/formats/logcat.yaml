kind: mapping
name: Android logcat
format: log
levels: { V: debug, D: debug, I: info, W: warning, E: error, F: error, A: error }
lines:
  - pattern: '(?<time>(?:\d{4}-)?\d\d-\d\d [\d:.]+) +(?:\w+ +)?\d+ +\d+ (?<level>[VDIWEFA]) (?<component>[^:]*): (?<message>.*)'
  # logcat -v time
  - pattern: '(?<time>(?:\d{4}-)?\d\d-\d\d [\d:.]+):? (?:\d+-\d+/\S+ )?(?<level>[VDIWEFA])/(?<component>[^:(]*)(?:\( *\d+\))?: (?<message>.*)'
  # Android Studio
  - pattern: '(?<time>\d{4}-\d\d-\d\d [\d:.]+) +\d+-\d+ +(?<component>\S+) +(?<process>\S+) +(?<level>[VDIWEFA])  (?<message>.*)'
  # logcat -v brief
  - pattern: '(?<level>[VDIWEFA])/(?<component>[\w.-]+) *\( *\d+\): (?<message>.*)'
samples:
  - text: |
      E/Spool   (  411): Folder is gone
    records:
      - { level: error, component: Spool, message: Folder is gone }
  - text: |
      03-02 10:00:00.100  411  412 E Spool   : Folder is gone
      03-02 10:00:01.100 W/Spool   (  411): Folder is large
    records:
      - { time: 03-02T10:00:00.100, level: error, component: Spool, message: Folder is gone }
      - { level: warning, component: Spool, message: Folder is large }
