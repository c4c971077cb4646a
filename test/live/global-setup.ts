import { pulumiCommand } from "../../scripts/pulumi-cli";
import { readAccount } from "./account";

/** A missing variable is reported first, since getting the CLI may take minutes. */
export default async function setup() {
  readAccount();
  await pulumiCommand();
}
