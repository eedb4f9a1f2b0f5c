"""Apache Spark in local mode. It answers one JSON request on each line of standard input."""

import json
import sys

from pyspark.sql import SparkSession

threads = sys.argv[1]
builder = SparkSession.builder.master(f"local[{threads}]")
for key, value in {
    "spark.driver.memory": "6g",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.log.level": "OFF",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": threads,
}.items():
    builder = builder.config(key, value)
spark = builder.getOrCreate()


def peak_memory():
    pid = spark._jvm.java.lang.ProcessHandle.current().pid()
    with open(f"/proc/{pid}/status") as status:
        return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))


REQUESTS = {
    "load": lambda name, path: spark.read.parquet(path).createOrReplaceTempView(name),
    "run": lambda sql: spark.sql(sql).collect(),
    "peakMemory": peak_memory,
}

for line in sys.stdin:
    request, *arguments = json.loads(line)
    print(json.dumps(REQUESTS[request](*arguments), default=str), flush=True)
