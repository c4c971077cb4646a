/** A pool, its queues and a connection for a `SimulatedStack`, each with the arguments that a test wants to differ. */
import type { Resource } from "./simulated-stack";

type Overrides = Record<string, unknown>;

export const pool = (args: Overrides = {}): Resource => [
  "ResourcePool",
  { edition: "basic", minCu: 32, maxCu: 64, cidrInVpc: "172.20.0.0/18", ...args },
];

export const queue = (args: Overrides = {}): Resource => ["Queue", { pool: "analytics", cuCount: 16, ...args }];

export const connection = (args: Overrides = {}): Resource => [
  "DatasourceConnection",
  { vpcId: "vpc-shop", subnetId: "subnet-data", pools: ["analytics"], ...args },
];

export const policy = (impactStartTime: string, impactStopTime: string, minCu: number, maxCu: number) => ({
  priority: 1,
  impactStartTime,
  impactStopTime,
  minCu,
  maxCu,
});
