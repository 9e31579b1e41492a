# Compose's own lines among those of its containers. Codes 130 and 143 are those of an ordinary stop.
kind: mapping
name: Docker Compose
format: log
lines:
  - pattern: '(?<message>(?<process>[a-z][\w.-]*) exited with code (?:0|130|143))\b'
    set: { level: info }
  - pattern: '(?<message>(?<process>[a-z][\w.-]*) exited with code \d+)(?: \(restarting\))?\s*$'
    set: { level: error }
continuation: indented
samples:
  - text: |
      setup-1 exited with code 0
      web-1 exited with code 137
    records: [{ level: info }, { level: error, process: web-1, message: web-1 exited with code 137 }]
