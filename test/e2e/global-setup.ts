import { pulumiCommand } from "../../scripts/pulumi-cli";

/** Gets the CLI once, before the workers start, where its progress can be seen and no test's timeout runs. */
export default async function setup() {
  await pulumiCommand();
}
