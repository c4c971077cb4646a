import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { chown, mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "./tools";

export interface Postgres {
  bin: string;
  port: number;
  user: string;
  password: string;
}

/** A throw-away cluster on loopback, which asks for a password. */
export async function startPostgres(bin: string): Promise<{ postgres: Postgres; stop(): Promise<void> }> {
  const postgres = { bin, port: await freePort(), user: "judge", password: `pw-${randomUUID()}` };
  const folder = await mkdtemp(join(tmpdir(), "pulumi-dli-postgres-"));
  const remove = () => rm(folder, { recursive: true, force: true });
  try {
    const owner = await unprivileged();
    if (owner) await chown(folder, owner.uid, owner.gid);
    const options = { ...owner, cwd: folder, env: { LC_ALL: "C" } };
    await writeFile(join(folder, "password"), postgres.password, { mode: 0o644 });
    const login = ["--auth=scram-sha-256", `--username=${postgres.user}`, "--pwfile=password"];
    await run(join(bin, "initdb"), ["--no-sync", "--encoding=UTF8", ...login, "data"], options);

    const settings = ["listen_addresses=127.0.0.1", `port=${postgres.port}`, "unix_socket_directories=", "fsync=off"];
    // Not through pg_ctl: as a child of this process, the server hears Ctrl+C too.
    const server = spawn(join(bin, "postgres"), ["-D", "data", ...settings.map((each) => `--${each}`)], options);
    const closed = once(server, "close");
    const shutDown = () => server.kill("SIGINT");
    process.once("exit", shutDown);
    await new Promise<void>((resolve, reject) => {
      let log = "";
      server.stderr.on("data", (text) => (log += text).includes("ready to accept connections") && resolve());
      closed.then(() => reject(new Error(`PostgreSQL did not start:\n${log}`)), reject);
    });
    return {
      postgres,
      async stop() {
        shutDown();
        await closed;
        await remove();
      },
    };
  } catch (error) {
    await remove();
    throw error;
  }
}

/** Runs statements, and gives the rows as text. */
export async function psql({ bin, port, user, password }: Postgres, sql: string): Promise<string[][]> {
  const address = ["--host=127.0.0.1", `--port=${port}`, `--username=${user}`, "--dbname=postgres"];
  const format = ["--no-psqlrc", "--quiet", "--tuples-only", "--no-align", "--field-separator=\t"];
  const env = { PGPASSWORD: password, PGCLIENTENCODING: "UTF8" };
  const { stdout } = await run(join(bin, "psql"), [...address, ...format, "--command", sql], { env });
  return stdout.split("\n").flatMap((line) => (line === "" ? [] : [line.split("\t")]));
}

export const jdbcUrl = ({ port }: Postgres) => `jdbc:postgresql://127.0.0.1:${port}/postgres`;

/** PostgreSQL refuses to run as root. */
async function unprivileged() {
  if (process.getuid?.() !== 0) return undefined;
  const id = async (flag: string) => Number((await run("id", [flag, "nobody"])).stdout);
  return { uid: await id("-u"), gid: await id("-g") };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
