import * as pulumi from "@pulumi/pulumi";
import * as dli from "pulumi-dli";

/** Arguments to lay over those of a resource, by its name. */
type Edits = Record<string, object>;

/**
 * A program with every kind of resource. It needs the secret configuration `dbPassword`.
 * test/fixtures/stack-format-1.json was deployed from it, so what it declares cannot change.
 */
export function shop(edits: Edits = {}) {
  return () => {
    const password = new pulumi.Config().requireSecret("dbPassword");
    const declare = (Class: any, name: string, args: object) => new Class(name, { ...args, ...edits[name] });

    const sales = declare(dli.Database, "sales", { description: "What was sold" });
    const login = declare(dli.DatasourceAuth, "shop_login", { type: "passwd", username: "app", password });
    const orders = declare(dli.spark.RdsTable, "orders", {
      database: sales.name,
      queue: "reports",
      url: "jdbc:mysql://10.0.0.5:3306",
      dbTable: "shop.orders",
      passwdAuth: login.name,
      partition: { column: "id", lowerBound: 0, upperBound: 100, numPartitions: 2 },
      fetchSize: 2000,
      batchSize: 500,
      truncate: true,
      isolationLevel: "READ_COMMITTED",
    });
    declare(dli.spark.HBaseTable, "readings", {
      columns: [
        { name: "site", type: "STRING" },
        { name: "day", type: "STRING" },
        { name: "kwh", type: "DOUBLE" },
      ],
      zkHost: "10.0.0.6:2181",
      tableName: "READINGS",
      rowKey: [
        { column: "site", length: 2 },
        { column: "day", length: 10 },
      ],
      cols: { kwh: "CF1.C1" },
      using: "CLOUDTABLE",
    });
    declare(dli.spark.CssTable, "people", {
      columns: [
        { name: "doc_id", type: "STRING" },
        { name: "age", type: "INT" },
      ],
      nodes: "10.0.0.7:9200",
      resource: "/people",
      mappingId: "doc_id",
      pushdown: true,
      strict: false,
      batchSizeEntries: 1000,
      batchSizeBytes: "1mb",
      nodesWanOnly: true,
      netSsl: true,
      certificateName: "css_login",
    });

    const car = [
      { name: "car_id", type: "STRING" },
      { name: "car_price", type: "INT" },
    ];
    const feed = declare(dli.stream.DisSource, "car_feed", {
      columns: car,
      region: "eu-de",
      channel: "cars",
      encode: "csv",
      fieldDelimiter: ",",
    });
    const cheap = declare(dli.stream.RdsSink, "cheap_cars", {
      columns: car,
      username: "app",
      password,
      dbUrl: "mysql://10.0.0.5:3306/shop",
      tableName: "cheap_cars",
      dbColumns: ["id", "price"],
      primaryKey: ["car_id"],
    });
    const filter = declare(dli.FlinkJob, "filter-cars", {
      queue: "streams",
      tables: [feed, cheap],
      sql: "INSERT INTO cheap_cars SELECT * FROM car_feed WHERE car_price < 300000;",
    });

    const events = declare(dli.flink.DisTable, "events", {
      flinkVersion: "1.10",
      columns: [...car, { name: "proctime", as: "PROCTIME()" }],
      region: "eu-de",
      channel: "cars",
      format: "csv",
    });
    const prices = declare(dli.flink.JdbcTable, "prices", {
      flinkVersion: "1.10",
      columns: car,
      url: "jdbc:mysql://10.0.0.5:3306/shop",
      tableName: "prices",
      username: "app",
      password,
      scanPartition: { column: "car_price", lowerBound: 0, upperBound: 1000, num: 4 },
      scanFetchSize: 100,
      lookupCache: { maxRows: 5000, ttl: "10min" },
      lookupMaxRetries: 3,
    });
    const out = declare(dli.flink.Table, "out", {
      flinkVersion: "1.10",
      columns: car,
      options: { connector: "print" },
    });
    declare(dli.FlinkJob, "price-cars", {
      queue: "streams",
      tables: [events, prices, out],
      sql: "INSERT INTO `out` SELECT e.car_id, p.car_price FROM events e JOIN prices FOR SYSTEM_TIME AS OF e.proctime p ON e.car_id = p.car_id;",
    });

    return { table: orders.id, ddl: orders.ddl, job: filter.id, script: filter.script, status: filter.status };
  };
}
