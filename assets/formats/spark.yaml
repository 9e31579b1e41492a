# The year comes first and has two digits, which the date alone does not show.
kind: mapping
name: Spark and Hadoop console
format: log
detect: [Spark, spark, Executor, BlockManager, TaskSetManager, hadoop, mapreduce, "[Stage "]
lines:
  - pattern: '(?<day>\d\d/(?:0\d|1[0-2])/[0-3]\d) (?<time>\d\d:\d\d:\d\d(?:[.,]\d+)?) (?<level>TRACE|DEBUG|INFO|WARN|ERROR|FATAL) +(?:\[[^\]]*\] )?(?<component>[\w.$]+)(?::\d+ )?: (?<message>.*)'
    set: { date: "20{day}" }
samples:
  - text: "09/03/02 10:00:00 ERROR Executor: Exception in task 0.0 in stage 1.0"
    records:
      [{ time: 2009-03-02T10:00:00, level: error, component: Executor, message: Exception in task 0.0 in stage 1.0 }]
  - text: "09/03/02 10:00:00,100 WARN [loop-3] spark.Receiver:69 : Removing executor 7"
    records: [{ time: 2009-03-02T10:00:00.100, component: spark.Receiver, message: Removing executor 7 }]
