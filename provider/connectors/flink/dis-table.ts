import { format, option, secret, tuning } from "../../arguments/field";
import { say } from "../../arguments/problem";
import { atMostOne, rule, together, when } from "../../arguments/rules";
import { duration, flag, integer, list, long, text } from "../../arguments/values";
import { namesColumns } from "../columns";
import { partitionRange, startTime } from "../dis";
import { appendsOnly, onlyAs } from "../usage";
import { flinkConnector } from "./family";
import { csv, json } from "./formats";
import { only } from "./versions";

export const disTable = flinkConnector({
  className: "DisTable",
  doc: "A stream of Data Ingestion Service in a Flink 1.10 job, as a source or a sink.",
  selector: { key: only("1.10", "connector.type"), value: "dis" },
  fields: {
    region: option("connector.region", text, "The region of the DIS stream.", { required: true }),
    channel: option("connector.channel", text, "The name of the DIS stream.", { required: true }),
    ak: secret("connector.ak", "An access key that may use the stream."),
    sk: secret("connector.sk", "Its secret key."),
    format: format("format.type", [csv, json], "How records are encoded.", { required: true }),
    partitionCount: option("connector.partition-count", integer(1), "Reads this many partitions, from the first.", {
      default: "all of them",
    }),
    partitionRange: option("connector.partition-range", partitionRange, "Reads these partitions, such as `[0:2]`.", {
      default: "all of them",
    }),
    offset: option("connector.offset", long(-2), "The offset at which to start reading."),
    startTime: option(
      "connector.start-time",
      startTime,
      "The time at which to start reading, as `yyyy-MM-dd HH:mm:ss`.",
    ),
    enableCheckpoint: option(
      "connector.enable-checkpoint",
      flag,
      "Keeps the reading position in DIS, and resumes from it.",
      { default: "false" },
    ),
    checkpointAppName: option("connector.checkpoint-app-name", text, "The DIS app under which the position is kept."),
    checkpointInterval: tuning("connector.checkpoint-interval", duration, "How often the position is saved.", {
      default: '"60s"',
    }),
    partitionKey: option(
      "connector.partition-key",
      list(","),
      "The columns that choose the partition of a written record.",
    ),
  },
  rules: [
    together("ak", "sk"),
    atMostOne("partitionCount", "partitionRange"),
    atMostOne("offset", "startTime"),
    when("enableCheckpoint", [true], "checkpointAppName"),
    rule("Checkpoints exclude `offset` and `startTime`.", (args) => {
      const checkpointed =
        args.get("enableCheckpoint") === true || args.has("checkpointAppName") || args.has("checkpointInterval");
      return ["offset", "startTime"].map(
        (name) =>
          checkpointed &&
          args.has(name) &&
          say`${args.label(name)} cannot go with checkpoints, which decide where reading starts: keep one.`,
      );
    }),
    namesColumns("flink", "partitionKey"),
  ],
  useRules: [
    onlyAs(["source", "sink"], "likely"),
    appendsOnly("A sink", "likely", () => "Write to a table that takes updates"),
  ],
});
