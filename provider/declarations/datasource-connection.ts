import { argument, arrayOf, object, option, type Declaration } from "../arguments/field";
import { dliName, ownQueue } from "../arguments/names";
import { cidr, hostAndPort, ipv4, overlap } from "../arguments/networks";
import { ours, say } from "../arguments/problem";
import { rule, type Rule } from "../arguments/rules";
import { isArray } from "../arguments/tree";
import { flag, identifier, text } from "../arguments/values";
import { tagLimits, tags } from "./tags";

const MOST_HOSTS = 20_000;

/** The cloud's own services have these addresses. */
const RESERVED_RANGES = ["100.64.0.0/16", "100.125.0.0/16"];

const REPLACES = "Changing it replaces the connection.";

function distinctRoutes(member: string): Rule {
  return rule(`No two \`routes\` have the same \`${member}\`.`, (args) => {
    const seen = new Set<string>();
    return args.entries("routes").map(([, route]) => {
      const value = route.text(member);
      const isRepeated = value !== undefined && seen.has(value);
      if (value !== undefined) seen.add(value);
      return (
        isRepeated && say`${route.label(member)} repeats that of an earlier route. Change it, or remove one of the two.`
      );
    });
  });
}

export const datasourceConnection: Declaration = {
  kind: "DatasourceConnection",
  doc: "An enhanced datasource connection, which lets queues reach the data sources in one VPC. Give the tables and jobs that need it the option `dependsOn` with this resource.",
  fields: {
    name: argument(
      identifier(/^\w{1,64}$/, "up to 64 letters, digits and _"),
      `The connection's name, of up to 64 letters, digits and \`_\`. ${REPLACES}`,
      {
        default: "the resource's name",
      },
    ),
    vpcId: option("dest_vpc_id", text, `The id of the VPC that holds the data sources. ${REPLACES}`, {
      required: true,
    }),
    subnetId: option("dest_network_id", text, `The network id of their subnet. ${REPLACES}`, { required: true }),
    routetableId: option(
      "routetable_id",
      text,
      `The id of that subnet's route table. DLI never returns it, so a change by hand goes unnoticed. ${REPLACES}`,
      { default: "the VPC's default route table" },
    ),
    pools: arrayOf(
      option(
        "elastic_resource_pools",
        dliName,
        "The resource pools whose queues use the connection. They are bound and unbound in place.",
      ),
    ),
    queues: arrayOf(
      option(
        "queues",
        ownQueue,
        "The queues that use the connection and are in no pool. They are bound and unbound in place.",
      ),
    ),
    hosts: arrayOf(
      object("Host names that the queues can then resolve, which HBase on MRS needs. They change in place.", {
        fields: {
          name: argument(
            identifier(/^[A-Za-z][\w.-]{0,127}$/, "up to 128 letters, digits, _, - and ., starting with a letter"),
            "The host's name.",
            { required: true },
          ),
          ip: argument(ipv4, "The host's IPv4 address.", { required: true }),
        },
      }),
    ),
    routes: arrayOf(
      object("Further address ranges that are reached through the VPC. They change in place.", {
        fields: {
          name: argument(identifier(/^[\w-]{1,64}$/, "up to 64 letters, digits, _ and -"), "The route's name.", {
            required: true,
          }),
          cidr: argument(cidr, "The range that it leads to, such as `10.8.0.0/16`.", { required: true }),
        },
      }),
    ),
    mustReach: arrayOf(
      object(
        "Addresses that DLI tests whenever the connection is created or updated. If one cannot be reached, `pulumi up` fails before it deploys what depends on the connection.",
        {
          fields: {
            queue: argument(ownQueue, "The queue from which the address is tested.", { required: true }),
            address: argument(hostAndPort, "The host and the port, such as `10.0.0.5:3306`.", { required: true }),
          },
        },
      ),
    ),
    tags: tags("They change in place."),
    adopt: argument(flag, "Takes over a connection that already exists, provided that it matches.", {
      default: "false",
    }),
  },
  rules: [
    rule(`There are at most ${MOST_HOSTS} \`hosts\`.`, (args) => {
      const hosts = args.raw("hosts");
      return (
        isArray(hosts) &&
        hosts.length > MOST_HOSTS &&
        say`hosts has more than the ${ours(MOST_HOSTS)} entries that DLI allows. Remove some.`
      );
    }),
    distinctRoutes("name"),
    distinctRoutes("cidr"),
    tagLimits,
  ],
  warnings: [
    rule("No route leads to `100.64.x.x` or `100.125.x.x`.", (args) =>
      args
        .entries("routes")
        .map(
          ([, route]) =>
            RESERVED_RANGES.some((range) => overlap(range, route.text("cidr") ?? "")) &&
            say`${route.label("cidr")} overlaps 100.64.x.x or 100.125.x.x, where the cloud's own services are. The queues may then fail to reach OBS, so choose another range.`,
        ),
    ),
  ],
};
