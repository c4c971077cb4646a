import { option } from "../../arguments/field";
import { quoted, say } from "../../arguments/problem";
import { rule } from "../../arguments/rules";
import { choice, flag, matching, openChoice, text } from "../../arguments/values";
import { appendsWithoutKey, needsAgency } from "../usage";
import { pwdAuthName } from "./credentials";
import { flinkConnector } from "./family";
import { accessFields, jdbcRules, scanFields } from "./jdbc";
import { countOf, storedColumns } from "./stored-columns";
import { bufferFields, lookupFields, sinkMaxRetries } from "./tuning";
import { modern, sameKey } from "./versions";

const DRIVER = "org.postgresql.Driver";

// Upsert is also the default, but a table that does not say so may be a source.
const upsertKey = rule('`writeMode: "upsert"` needs a `primaryKey` that leaves out at least one column.', (args) => {
  const inKey = args.get("writeMode") === "upsert" ? countOf(args, "primaryKey") : undefined;
  if (inKey === 0) return say`writeMode: ${quoted("upsert")} needs primaryKey: add it, or use 'insert' or 'copy'.`;
  return (
    inKey !== undefined &&
    inKey === storedColumns(args)?.length &&
    say`primaryKey spans every column, which leaves an upsert nothing to update: shorten it, or change writeMode.`
  );
});

export const dwsTable = flinkConnector({
  className: "DwsTable",
  doc: "A table in Data Warehouse Service, as a source, a sink or a dimension table. DLI has deprecated this connector, `gaussdb`, in Flink 1.15.",
  selector: { key: modern("connector"), value: "gaussdb" },
  dew: true,
  fields: {
    url: option(
      "url",
      matching(
        /^jdbc:(postgresql|gaussdb):\/\/\S/,
        "'jdbc:postgresql://host:port/database', or 'jdbc:gaussdb://host:port/database'",
      ),
      "The cluster's address, such as `jdbc:postgresql://host:8000/database`.",
      { required: true },
    ),
    ...accessFields(sameKey),
    tableName: option(
      "table-name",
      text,
      'The table\'s name in DWS. One in a schema is written `schema\\".\\"table`, backslashes included.',
      { required: true },
    ),
    pwdAuthName,
    driver: option(
      "driver",
      openChoice(DRIVER),
      "The JDBC driver's class. For a `jdbc:gaussdb:` URL, name that of gsjdbc200.",
      {
        default: `"${DRIVER}"`,
      },
    ),
    ...scanFields(sameKey),
    ...lookupFields(sameKey),
    writeMode: option(
      "write.mode",
      choice("upsert", "insert", "copy"),
      "The statement with which a sink writes. `upsert` needs a primary key that covers the table's distribution columns.",
      { default: '"upsert"' },
    ),
    writeEscapeStringValue: option(
      "write.escape-string-value",
      flag,
      "For `copy`, escapes the special characters in strings.",
      {
        default: "false",
      },
    ),
    keyByBeforeSink: option(
      "key-by-before-sink",
      flag,
      "Sends all rows of one primary key to the same task, so that parallel upserts do not lock each other.",
      { default: "false" },
    ),
    ...bufferFields(sameKey, { maxRows: "100", interval: '"1s"' }),
    sinkMaxRetries: sinkMaxRetries(sameKey),
  },
  rules: [...jdbcRules, upsertKey],
  useRules: [appendsWithoutKey("likely"), needsAgency("DWS")],
});
