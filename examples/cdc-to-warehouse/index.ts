import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";

const config = new pulumi.Config();

// DLI keeps the logins, and the job's SQL holds only their names. In Flink 1.15, `dew` does this job.
const shopLogin = new dli.DatasourceAuth("shop_replicator", {
  type: "passwd",
  username: "replicator",
  password: config.requireSecret("mysqlPassword"),
});
const warehouseLogin = new dli.DatasourceAuth("warehouse_loader", {
  type: "passwd",
  username: "loader",
  password: config.requireSecret("dwsPassword"),
});

const columns = [
  { name: "order_id", type: "BIGINT" },
  { name: "customer_id", type: "BIGINT" },
  { name: "status", type: "STRING" },
  { name: "amount", type: "DECIMAL(10, 2)" },
  { name: "updated_at", type: "TIMESTAMP(3)" },
];

// A snapshot first, and from then on every insert, update and delete in the binlog.
const orders = new dli.flink.MySqlCdcTable("orders", {
  columns,
  primaryKey: ["order_id"],
  hostname: "10.0.2.5",
  databaseName: "shop",
  tableName: "orders",
  pwdAuthName: shopLogin.name,
  serverId: 5401,
  serverTimeZone: "Europe/Berlin",
});

const warehouse = new dli.flink.DwsTable("warehouse_orders", {
  columns,
  primaryKey: ["order_id"],
  url: "jdbc:postgresql://10.0.4.8:8000/analytics",
  tableName: "orders",
  pwdAuthName: warehouseLogin.name,
  writeMode: "upsert",
  sinkBufferFlushMaxRows: 1000,
  sinkBufferFlushInterval: "5s",
});

const job = new dli.FlinkJob("mirror-orders", {
  tables: [orders, warehouse],
  sql: `
    INSERT INTO warehouse_orders
    SELECT order_id, customer_id, status, amount, updated_at FROM orders;
  `,
  // A checkpoint holds the position in the binlog, so a restart after a crash needs no new snapshot.
  checkpointEnabled: true,
  checkpointInterval: 60,
  obsBucket: "shop-flink",
  restartWhenException: true,
  resumeCheckpoint: true,
  // A savepoint does the same for a restart by `pulumi up`.
  savepoint: true,
});

export const script = job.script;
