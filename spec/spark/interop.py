"""Reads and writes files with other engines, for interop.check.ts. Takes and gives a line of JSON."""

import json
import sys

import duckdb
import polars
import pyarrow as pa
import pyarrow.csv
import pyarrow.json
import pyarrow.parquet as pq
from answer import start
from canonical import canonical_columns

spark = start()
spark.conf.set("spark.sql.session.timeZone", "UTC")


def by_spark(source, path, options, settings):
    for key, value in settings.items():
        spark.conf.set(f"spark.sql.parquet.{key}", value)
    spark.read.parquet(source).write.options(**options).parquet(path)
    for key in settings:
        spark.conf.unset(f"spark.sql.parquet.{key}")


def by_pyarrow(source, path, options, _):
    pq.write_table(pq.read_table(source), path, **options)


def by_pyarrow_ipc(source, path, options, _):
    table = pa.ipc.open_file(source).read_all()
    with pa.ipc.new_file(path, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        writer.write_table(table)


def by_duckdb(source, path, options, _):
    clauses = "".join(f", {key} {value}" for key, value in options.items())
    duckdb.execute(f"COPY (FROM read_parquet($source)) TO $path (FORMAT parquet{clauses})", {"source": source, "path": path})


def json_by_duckdb(source, path, options, _):
    duckdb.execute("COPY (FROM read_parquet($source)) TO $path (FORMAT json, ARRAY $array)", {"source": source, "path": path, **options})


def json_through_spark(source, path, options, _):
    """Reads our JSON with the schema of the Parquet file at `source`, and puts Spark's beside it."""
    frame = spark.read.schema(spark.read.parquet(source).schema).json(path, mode="FAILFAST")
    frame.write.parquet(f"{path}-read")
    spark.read.parquet(source).write.options(**options).json(f"{path}-written")


def json_through_pyarrow(source, path, *_):
    options = pyarrow.json.ParseOptions(explicit_schema=pq.read_schema(source))
    pq.write_table(pyarrow.json.read_json(path, parse_options=options), f"{path}-read")


def csv_through_spark(source, path, options, _):
    """Reads our CSV with the schema of the Parquet file at `source`, and puts Spark's beside it."""
    reader = spark.read.schema(spark.read.parquet(source).schema)
    reader.csv(path, header=True, multiLine=True, mode="FAILFAST").write.parquet(f"{path}-read")
    spark.read.parquet(source).write.options(**options).csv(f"{path}-written")


def csv_through_pyarrow(source, path, *_):
    parse = pyarrow.csv.ParseOptions(newlines_in_values=True)
    convert = pyarrow.csv.ConvertOptions(column_types=pq.read_schema(source), null_values=[""], strings_can_be_null=True)
    pq.write_table(pyarrow.csv.read_csv(path, parse_options=parse, convert_options=convert), f"{path}-read")


def csv_by_duckdb(source, path, *_):
    duckdb.execute("SET TimeZone = 'UTC'")
    duckdb.execute("COPY (FROM read_parquet($source)) TO $path (FORMAT csv)", {"source": source, "path": path})


WRITERS = {
    "Spark CSV": csv_through_spark,
    "pyarrow reading CSV": csv_through_pyarrow,
    "pyarrow CSV": lambda source, path, *_: pyarrow.csv.write_csv(pq.read_table(source), path),
    "DuckDB CSV": csv_by_duckdb,
    "Polars CSV": lambda source, path, *_: polars.read_parquet(source).write_csv(path),
    "Spark JSON": json_through_spark,
    "pyarrow JSON": json_through_pyarrow,
    "DuckDB JSON": json_by_duckdb,
    "Polars JSON": lambda source, path, *_: polars.read_parquet(source).write_ndjson(path),
    "Spark": by_spark,
    "pyarrow": by_pyarrow,
    "pyarrow IPC": by_pyarrow_ipc,
    "DuckDB": by_duckdb,
    "Polars": lambda source, path, options, _: polars.read_parquet(source).write_parquet(path, **options),
    "Polars IPC": lambda source, path, options, _: polars.read_parquet(source).write_ipc(path, **options),
}


def read_by_spark(path):
    frame = spark.read.parquet(path)
    types = [field.dataType.simpleString() for field in frame.schema]
    # PySpark cannot hand over a year-month interval.
    columns = [
        f"int(cast({name} AS INTERVAL MONTH))" if kind.startswith("interval year") else name
        for name, kind in zip(frame.columns, types)
    ]
    return {"types": types, "columns": canonical_columns(frame.selectExpr(*columns).toArrow())}


def validated(table):
    table.validate(full=True)
    return {"columns": canonical_columns(table)}


READERS = {
    "Spark": read_by_spark,
    "pyarrow": lambda path: validated(pq.read_table(path)),
    "pyarrow IPC": lambda path: validated(pa.ipc.open_file(path).read_all()),
    "pyarrow stream": lambda path: validated(pa.ipc.open_stream(path).read_all()),
}

for line in sys.stdin:
    engine, *args = json.loads(line)
    try:
        result = (READERS if len(args) == 1 else WRITERS)[engine](*args) or {}
    except Exception as error:
        result = {"error": str(error)[:1000]}
    print(json.dumps(result), flush=True)
