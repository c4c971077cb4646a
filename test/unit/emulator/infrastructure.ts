import type { EmulatorOptions } from "pulumi-dli/emulator";
import { call, start } from "./harness";

export const POOLS = "/v3/p/elastic-resource-pools";
export const CONNECTIONS = "/v2.0/p/datasource/enhanced-connections";

export const policy = (minCu: number, maxCu: number, from = "00:00", to = "24:00", priority = 1) => ({
  priority,
  impactStartTime: from,
  impactStopTime: to,
  minCu,
  maxCu,
});

/** An emulator with shorthands that create things. By default they are the pool `harbour` and objects that use it. */
export async function startInfrastructure(options: EmulatorOptions = {}) {
  const started = await start(options);
  const { pools, queues, connections, resourceTags } = started.client as Required<typeof started.client>;
  return {
    ...started,
    pools,
    queues,
    connections,
    resourceTags,
    addPool: (name = "harbour", settings = {}) =>
      pools.create(name, { edition: "basic", minCu: 32, maxCu: 64, ...settings }, call()),
    addQueue: (name = "etl", settings = {}) =>
      queues.create(name, { pool: "harbour", type: "sql", cuCount: 16, ...settings }, call()),
    addConnection: (name = "pier", settings = {}) =>
      connections.create(
        name,
        { vpcId: "vpc-1", subnetId: "net-1", pools: ["harbour"], queues: [], hosts: [], ...settings },
        call(),
      ),
  };
}

/** The same under fake timers, and therefore without a socket. */
export function startWithClock(options: EmulatorOptions = {}) {
  jest.useFakeTimers();
  return startInfrastructure({ listen: false, ...options });
}
