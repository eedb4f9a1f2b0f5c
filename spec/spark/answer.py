"""Prints real Spark's answer to each SQL statement on standard input, as a line of JSON."""

import json
import logging
import os
import sys

from pyspark.errors import PySparkException
from pyspark.sql import SparkSession


def start():
    logging.disable(logging.CRITICAL)
    builder = SparkSession.builder
    if "SPARK_REMOTE" in os.environ:
        return builder.create()
    for key, value in {
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.log.level": "OFF",
        "spark.driver.bindAddress": "127.0.0.1",
        "spark.driver.host": "127.0.0.1",
        "spark.sql.shuffle.partitions": "1",
        "spark.sql.session.timeZone": "UTC",
    }.items():
        builder = builder.config(key, value)
    return builder.master("local[1]").getOrCreate()


def answer(spark, statement):
    """Column names, types and rows cast to strings, or the class of the error."""
    try:
        frame = spark.sql(statement)
        fields = frame.schema.fields
        names = [f"c{index}" for index in range(len(fields))]
        texts = [
            f"hex({name})" if field.dataType.simpleString() == "binary" else f"string({name})"
            for name, field in zip(names, fields)
        ]
        rows = frame.toDF(*names).selectExpr(*texts).collect() if fields else []
        return {
            "columns": [field.name for field in fields],
            "types": [field.dataType.simpleString() for field in fields],
            "rows": [list(row) for row in rows],
        }
    except PySparkException as error:
        return {"errorClass": error.getCondition()}


if __name__ == "__main__":
    session = start()
    for text in json.load(sys.stdin):
        print(json.dumps({"sql": text, **answer(session, text)}, ensure_ascii=False), flush=True)
