"""Spark, given its class path and its kind of catalog. Runs a statement, or only parses a CREATE TABLE."""

import json
import os
import sys

from json_lines import serve
from py4j.protocol import Py4JJavaError
from pyspark.sql import SparkSession
from pyspark.sql.utils import CapturedException

spark = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.extraClassPath", sys.argv[1])
    .config("spark.driver.extraJavaOptions", "-XX:TieredStopAtLevel=1")
    .config("spark.local.dir", ".")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.catalogImplementation", sys.argv[2])
    .config("spark.hadoop.javax.jdo.option.ConnectionURL", "jdbc:derby:memory:metastore;create=true")
    .config("spark.hadoop.hive.exec.scratchdir", os.path.abspath("scratch"))
    .config("spark.hadoop.hive.exec.dynamic.partition.mode", "nonstrict")
    .config("spark.hadoop.fs.obs.impl", "ObsFolder")
    .getOrCreate()
)
spark.sparkContext.setLogLevel("OFF")
parser = spark._jsparkSession.sessionState().sqlParser()
scala = spark._jvm.scala.collection.JavaConverters


def run(sql):
    frame = spark.sql(sql)
    rows = [[cell if cell is None or isinstance(cell, bool) else str(cell) for cell in row] for row in frame.collect()]
    return {"schema": [{name: kind} for name, kind in frame.dtypes], "rows": rows}


def parse(sql):
    plan = parser.parsePlan(sql)
    table = plan.tableSpec()
    return {
        "name": list(scala.seqAsJavaList(plan.name().nameParts())),
        "ifNotExists": plan.ignoreIfExists(),
        "schema": json.loads(plan.tableSchema().json()),
        "provider": table.provider().get(),
        "options": dict(scala.mapAsJavaMap(table.options())),
        "properties": dict(scala.mapAsJavaMap(table.properties())),
        "comment": table.comment().get() if table.comment().isDefined() else None,
    }


def explain(error):
    if isinstance(error, CapturedException):
        return error._origin.toString()
    return error.java_exception.toString() if isinstance(error, Py4JJavaError) else None


serve(lambda action, sql: {"run": run, "parse": parse}[action](sql), explain)
spark.stop()
