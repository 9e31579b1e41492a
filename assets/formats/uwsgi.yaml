kind: mapping
name: uWSGI
format: log
continuation: indented
carry: [started]
lines:
  # These end a start, and have no time of their own.
  - pattern: '(?<message>bind\(\): .* \[core/socket\.c line \d+\]|\*\*\* no app loaded.*)'
    set: { level: error, time: "{started}" }
  # A client went away before its answer was written.
  - pattern: '(?:(?<time>\w{3} \w{3} [ \d]\d [\d:]{8} \d{4}) - )?(?<message>SIGPIPE: writing to a closed .*|uwsgi_response_\w+\(\): (?:Broken pipe|Connection reset).*|(?:OS|IO)Error: write error$)'
    set: { level: warning }
  - pattern: '(?:\S+ )?\[pid: \d+\|app: -?\d+\|req: -?\d+/\d+\] \S* \([^)]*\) \{[^}]*\} \[(?<time>[^\]]+)\] (?<method>\S+) (?<path>\S*) => generated \d+ bytes in \d+ \w+ (?:via \S+ )?\(\S+ (?<status>\d+)\)'
  - pattern: '(?:(?<time>\w{3} \w{3} [ \d]\d [\d:]{8} \d{4}) - )?(?<message>(?:\*\*\* HARAKIRI ON WORKER|DAMN ! worker|\*\*\* uWSGI listen queue of socket|\*\*\* no app loaded|unable to load app \d|--- no python application found|\w+\(.*\): .* \[\w+/\w+\.c line \d+\]).*)'
    set: { level: error }
  - pattern: '(?<message>\*\*\* Starting uWSGI .*) on \[(?<started>[^\]]+)\]'
    set: { level: info, time: "{started}" }
  - pattern: "(?<message>spawned uWSGI .*)"
    set: { level: info }
samples:
  - text: |
      [pid: 411|app: 0|req: 2/2] 198.51.100.4 () {30 vars in 500 bytes} [Mon Mar  2 10:00:01 2026] GET /basket?id=7 => generated 40 bytes in 9 msecs (HTTP/1.1 500) 2 headers in 80 bytes (1 switches on core 0)
      Mon Mar  2 10:00:31 2026 - *** HARAKIRI ON WORKER 1 (pid: 411, try: 1) ***
    records:
      - { time: 2026-03-02T10:00:01, level: error, message: HTTP 500 for GET /basket }
      - { time: 2026-03-02T10:00:31, level: error }
  - text: |
      Mon Mar  2 10:00:01 2026 - uwsgi_response_write_body_do(): Broken pipe [core/writer.c line 1] during GET /
      OSError: write error
    records: [{ level: warning }, { level: warning }]
  - text: |
      *** Starting uWSGI 2.0.1 (64bit) on [Mon Mar  2 10:00:00 2026] ***
      bind(): No such device [core/socket.c line 1]
    records: [{ level: info }, { time: 2026-03-02T10:00:00, level: error }]
