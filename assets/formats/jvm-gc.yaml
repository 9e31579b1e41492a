# Unified logging, from Java 9, and -XX:+PrintGCDetails before it. Both log all as information, so the rules below
# pick out what shows a heap that is too small.
kind: mapping
name: JVM garbage collection
format: log
lines:
  - pattern: '(?:\[(?<time>\d{4}-[\d-]+T[\d:.]+[+-]\d{4})\]|\[\d+[.,]?\d*m?s\])(?:\[[\w.,]+ *\]){0,3}?\[(?<level>trace|debug|info|warning|error) *\]\[(?<component>[a-z\d]+)[\w,]* *\] +(?:GC\(\d+\) +)?(?<message>.*)'
  # The level, and the tags too, may be left out of the decorations.
  - pattern: '(?:\[(?<time>\d{4}-[\d-]+T[\d:.]+[+-]\d{4})\]|\[\d+[.,]?\d*m?s\])(?:\[[\w.,]+ *\]){0,4}?(?:\[(?:gc|safepoint)[\w,]* *\] +(?:GC\(\d+\) +)?| GC\(\d+\) +)(?<message>.*)'
    set: { level: info, component: gc }
  - pattern: '(?:\[(?<time>\d{4}-[\d-]+T[\d:.]+[+-]\d{4})\]|\[\d+[.,]?\d*m?s\])(?:\[[\w.,]+ *\]){0,3} (?<message>(?:Allocation Stall|Out Of Memory) \(.*)'
    set: { level: info, component: gc }
  # The sizes of the generations and the processor's times come and go, and would keep full collections from folding.
  - pattern: '(?:(?<time>\d{4}-[\d-]+T[\d:.]+[+-]\d{4}): (?:\d+[.,]\d+: )?|\d+[.,]\d+: )(?:#\d+: )?\[(?<kind>Full GC(?: \((?:[\w .]|\(\))+\))?) +(?:[\d:.,T+-]+ ){0,2}(?:\[\w+ ?: [^\[\]]*\] )*(?<heap>\d+[KMG]->\d+[KMG]\(\d+[KMG]\)),? (?:\[[\w ]+: [^\[\]]*\], )?(?<pause>[\d.,]+ secs)\]'
    set: { level: info, component: gc, message: "{kind} {heap} in {pause}" }
  - pattern: '(?:(?<time>\d{4}-[\d-]+T[\d:.]+[+-]\d{4}): (?:\d+[.,]\d+: )?|\d+[.,]\d+: )(?:#\d+: )?(?<message>(?:\[(?:Full GC|GC|CMS-)|Total time for which|Application time).*)'
    set: { level: info, component: gc }
levelRules:
  - {
      match: '\((?:System\.gc\(\)|Heap (?:Inspection|Dump) Initiated GC|Diagnostic Command|Metadata GC Threshold)\)',
      level: info,
    }
  - {
      match: "to-space (?:exhausted|overflow)|Evacuation Failure[:)]|concurrent mode failure|promotion failed|^Out Of Memory|GC overhead limit",
      level: error,
    }
  - { match: '^Pause (?:Full|Degenerated).*ms$|^\[?Full GC|^Allocation Stall \(', level: warning }
  # An allocation failure is the usual reason for a collection.
  - { match: "Allocation Failure|abort|failed", from: info, level: debug }
samples:
  - text: |
      [0.010s][info][gc] Using G1
      [2026-03-02T10:00:00.100+0100][61.200s][info][gc          ] GC(41) To-space exhausted
      [75.900s][info][gc,start] GC(42) Pause Full (G1 Compaction Pause)
      [75.900s][info][gc] GC(42) Pause Full (G1 Compaction Pause) 2040M->2031M(2048M) 14600.000ms
      [80.000s][info][gc] GC(43) Pause Full (System.gc()) 20M->9M(2048M) 14.000ms
    records:
      - { level: info, message: Using G1 }
      - { time: 2026-03-02T09:00:00.100Z, level: error, message: To-space exhausted }
      - { level: info }
      - { level: warning }
      - { level: info }
  - text: |
      2026-03-02T10:00:00.100+0000: 7.456: [GC (Allocation Failure) [PSYoungGen: 900K->20K(1024K)], 0.01 secs]
      2026-03-02T10:00:01.100+0000: 8.456: [Full GC (Ergonomics) 9134K->9130K(9728K), 3.2 secs]
    records: [{ level: debug }, { time: 2026-03-02T10:00:01.100Z, level: warning }]
  - text: |
      [2026-03-02T10:00:00.100+0000][411][gc,start    ] GC(3) Pause Young (Allocation Failure)
      [2026-03-02T10:00:01.100+0000] GC(4) Pause Full (Allocation Failure) 14M->14M(15M) 900.000ms
      [2026-03-02T10:00:02.100+0000] Out Of Memory (payer)
    records: [{ level: debug, message: Pause Young (Allocation Failure) }, { level: warning }, { level: error }]
  - text: |
      8.456: [Full GC (Ergonomics) [PSYoungGen: 9K->8K(10K)] [ParOldGen: 90K->90K(91K)] 99K->98K(101K), [Metaspace: 5K->5K(9K)], 3.2 secs] [Times: user=6.1 sys=0.0, real=3.2 secs]
      9.456: [Full GC (System.gc()) 9M->2M(10M), 0.2 secs]
    records: [{ level: warning, message: Full GC (Ergonomics) 99K->98K(101K) in 3.2 secs }, { level: info }]
