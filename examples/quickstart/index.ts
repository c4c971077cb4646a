import * as dli from "pulumi-dli";

const bikes = new dli.Database("bikes", { queue: "etl" });

// A MySQL table that Spark SQL can query as bikes.stations.
new dli.spark.RdsTable("stations", {
  database: bikes.name,
  queue: "etl",
  url: "jdbc:mysql://10.0.0.5:3306",
  dbTable: "fleet.stations",
  passwdAuth: "fleet_login",
});

// Flink tables exist only in the script of the job that uses them.
const columns = [
  { name: "bike_id", type: "STRING" },
  { name: "battery", type: "INT" },
];
const readings = new dli.flink.Table("readings", { flinkVersion: "1.15", columns, options: { connector: "datagen" } });
const alerts = new dli.flink.JdbcTable("alerts", {
  flinkVersion: "1.15",
  columns,
  primaryKey: ["bike_id"],
  url: "jdbc:mysql://10.0.0.5:3306/fleet",
  tableName: "alerts",
});

new dli.FlinkJob("low-battery", {
  queue: "streams",
  tables: [readings, alerts],
  sql: "INSERT INTO alerts SELECT * FROM readings WHERE battery < 15;",
});
