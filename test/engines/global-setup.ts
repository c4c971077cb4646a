import { pulumiCommand } from "../../scripts/pulumi-cli";
import { install } from "./support/install";
import { publish } from "./support/machine";
import { startPostgres } from "./support/postgres";
import { findTools } from "./support/tools";

/** Installs what is missing and starts PostgreSQL. Each test file starts the engines that it asks. */
export default async function setup() {
  const tools = await findTools();
  const installed = await install(tools);
  await pulumiCommand();
  console.error("\nStarting PostgreSQL on loopback ...");
  const { postgres, stop } = await startPostgres(tools.postgres);
  Object.assign(globalThis, { stopPostgres: stop });
  publish({ ...installed, javaHome: tools.javaHome, postgres });
}
