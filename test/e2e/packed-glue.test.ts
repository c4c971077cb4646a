import { readdirSync } from "node:fs";
import { join } from "node:path";
import { packedPackage } from "../support/installs";

const GLUE = "provider/flink/glue";

test("the tarball holds every source of the glue for Flink, and no compiled Java", () => {
  const sources = readdirSync(join(__dirname, "../..", GLUE)).map((name) => `${GLUE}/${name}`);
  expect(sources).toContain(`${GLUE}/Glue.java`);
  const java = packedPackage().packed.filter((file) => /\.(java|jar|class|jsa)$/.test(file));
  expect(java.sort()).toEqual(sources.sort());
});
