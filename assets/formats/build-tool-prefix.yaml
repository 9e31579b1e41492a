# What Ant puts before each line of a program that it runs.
kind: mapping
name: Build tool prefix
format: log
lines:
  - pattern: '\s*\[(?:[a-z][\w-]*:[a-z][\w-]*|java|junit\d?|exec|echo|javac)\](?: |$)(?: *\d?> ?)?(?<message>.*)'
    role: prefix
samples:
  - text: "[junit4:junit4]   2> 2026-03-02 10:00:00 ERROR Spool is full"
    records: [{ level: error, message: Spool is full }]
