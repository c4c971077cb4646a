import { connection, policy, pool, queue } from "../../support/infrastructure";
import { job } from "../../support/resources";
import { useFakeClock } from "../../support/simulated-stack";
import { sweep } from "../../support/sweep";

useFakeClock();

/** Each takes a poll or two, since every further request is swept too. */
const DELAYS = {
  poolCreationDuration: 100,
  poolScalingDuration: 100,
  bindingDuration: 100,
  connectivityTestDuration: 100,
};

const withPool = (args = {}) => ({ analytics: pool(args) });
const withQueue = (args = {}) => ({ ...withPool(), etl: queue(args) });
/** The emulator takes any name for a classic queue, so most of these need no pool. */
const connected = (args = {}) => ({ shop: connection({ pools: undefined, ...args }) });

const OLD_TAGS = { tags: { team: "data", stage: "test" } };
const NEW_TAGS = { tags: { team: "sales", owner: "ann" } };
const POLICIES = { scalingPolicies: [policy("00:00", "24:00", 16, 32), policy("08:00", "18:00", 32, 64)] };
const hosts = (...names: string[]) => ({ hosts: names.map((name) => ({ name, ip: "10.0.0.5" })) });
const routes = (ranges: Record<string, number>) => ({
  routes: Object.entries(ranges).map(([name, range]) => ({ name, cidr: `10.${range}.0.0/16` })),
});

describe("a pool", () => {
  const resize = { from: withPool(), to: withPool({ maxCu: 48, description: "Less." }), reversible: true } as const;
  sweep({
    "create a pool": { to: withPool(OLD_TAGS), switches: DELAYS, creates: true },
    "change the range of a pool": { ...resize, switches: DELAYS, atomic: true },
    "change a range that DLI does not show": { ...resize, switches: { optionalFields: false } },
    "change the tags of a pool": { from: withPool(OLD_TAGS), to: withPool(NEW_TAGS), atomic: true, reversible: true },
    "replace a pool under its name": { from: withPool(), to: withPool({ cidrInVpc: "172.21.0.0/18" }), creates: true },
    "rename a pool": { from: withPool(), to: withPool({ name: "reports" }), creates: true },
    "adopt a pool": { theirs: withPool(), to: withPool({ adopt: true, ...NEW_TAGS }) },
    "delete a pool that is scaling": {
      from: withPool(),
      byHand: (dli) => dli.scalePool("analytics", 100),
      to: {},
      atomic: true,
    },
    "delete a pool that holds a foreign queue": {
      from: withPool(),
      theirs: { etl: queue() },
      to: {},
      refused: /still holds etl/,
      guarded: true,
    },
  });
});

describe("a queue", () => {
  const reschedule = { from: withQueue(), to: withQueue(POLICIES), reversible: true } as const;
  sweep({
    "create a queue": {
      from: withPool(),
      to: withQueue({ ...POLICIES, ...OLD_TAGS }),
      switches: DELAYS,
      creates: true,
    },
    "change the policies of a queue": { ...reschedule, atomic: true },
    "change policies that DLI does not show": { ...reschedule, switches: { optionalFields: false } },
    "change the cuCount of a queue": {
      from: { ...withPool({ minCu: 64 }), etl: queue() },
      to: { ...withPool({ minCu: 64 }), etl: queue({ cuCount: 64 }) },
      switches: DELAYS,
      atomic: true,
    },
    "change the tags of a queue": { from: withQueue(OLD_TAGS), to: withQueue(NEW_TAGS), atomic: true },
    "replace a queue under its name": { from: withQueue(), to: withQueue({ type: "general" }), creates: true },
    "adopt a queue": { theirs: withQueue(), to: { etl: queue({ adopt: true }) } },
    "delete a queue": { from: withQueue(), to: withPool(), switches: DELAYS, atomic: true },
    "delete a queue on which a job runs": {
      from: withQueue({ type: "general" }),
      theirs: { copy: job({ queue: "etl" }) },
      to: withPool(),
      refused: /still runs the Flink job copy/,
      guarded: true,
    },
  });
});

describe("a connection", () => {
  const pools = { ...withPool(), reports: pool() };
  const reroute = {
    from: connected(routes({ office: 1, depot: 2 })),
    to: connected(routes({ office: 2, lab: 3 })),
    reversible: true,
  } as const;
  const whole = { queues: ["etl"], ...hosts("db"), ...routes({ office: 1 }) };
  sweep({
    "create a connection": {
      to: connected({ ...whole, ...OLD_TAGS, mustReach: [{ queue: "etl", address: "db:3306" }] }),
      switches: DELAYS,
      creates: true,
    },
    "move a connection to a pool with the same range": {
      from: { ...pools, shop: connection() },
      to: { ...pools, shop: connection({ pools: ["reports"] }) },
      switches: { bindingDuration: 100 },
      atomic: true,
      reversible: true,
    },
    "change the hosts of a connection": {
      from: connected(),
      to: connected(hosts("db")),
      atomic: true,
      reversible: true,
    },
    "remove hosts that DLI does not show": {
      from: connected(hosts("db")),
      to: connected(),
      switches: { optionalFields: false },
      reversible: true,
    },
    "change the routes of a connection": { ...reroute, atomic: true },
    "change routes that DLI does not show": { ...reroute, switches: { showRoutes: false }, atomic: true },
    "change the tags of a connection": { from: connected(OLD_TAGS), to: connected(NEW_TAGS), atomic: true },
    "replace a connection under its name": {
      from: connected(),
      to: connected({ subnetId: "subnet-web" }),
      creates: true,
    },
    "replace a connection by one to another VPC": {
      from: connected(),
      to: connected({ name: "depot", vpcId: "vpc-depot" }),
      creates: true,
    },
    "adopt a connection": { theirs: connected(whole), to: connected({ ...whole, adopt: true }) },
    "delete a connection": { from: connected(whole), to: {}, atomic: true },
  });
});
