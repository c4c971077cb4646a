import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { network } from "../../../provider/client/network";
import { createRestClient } from "../../../provider/client/rest-client";
import { EngineError } from "./engine-process";
import type { Spark } from "./spark";

const ACCOUNT = { region: "spark", projectId: "5".repeat(32), accessKey: "UNCHECKEDKEY", secretKey: "unchecked-key" };

/**
 * Spark behind DLI's `submit-job`, for the length of a test file. It shares no code with the emulator, and adds nothing
 * to Spark's answers: every failure has the same code, and no table has grants.
 */
export function useSparkService(spark: Spark) {
  const statements: string[] = [];
  const jobs: object[] = [];

  async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
    const route = `${request.method} ${request.url?.replace(`/v1.0/${ACCOUNT.projectId}`, "")}`;
    if (route === "POST /jobs/submit-job") return submit((await json(request)) as any);
    const job = jobs[Number(/^GET \/jobs\/(\d+)\/status$/.exec(route)?.[1])];
    if (job) return [200, { is_success: true, ...job }];
    if (/^GET \/databases\/.+\/users$/.test(route)) return [200, { is_success: true, privileges: [] }];
    return [404, { error_code: "APIGW.0101", error_msg: `There is no route ${route}` }];
  }

  async function submit({ sql, conf }: { sql: string; conf: string[] }): Promise<[number, object]> {
    statements.push(sql);
    const outcome = await spark
      .run(sql)
      .catch((error) => (error instanceof EngineError ? error : Promise.reject(error)));
    const failure = outcome instanceof EngineError && outcome.message;
    if (conf.includes("dli.sql.sqlasync.enabled=true")) {
      jobs.push(failure ? { status: "FAILED", message: `DLI.0005: ${failure}` } : { status: "FINISHED" });
      return [200, { is_success: true, job_mode: "async", job_id: String(jobs.length - 1) }];
    }
    if (failure) return [400, { error_code: "DLI.0005", error_msg: failure }];
    return [200, { is_success: true, job_mode: "sync", ...outcome }];
  }

  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    // As a 403, trouble of our own is neither tried again nor taken for Spark's verdict.
    const [status, body] = await answer(request).catch((error) => [403, { error_msg: String(error) }] as const);
    response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
  });
  beforeAll(() => Promise.all([once(server.listen(0, "127.0.0.1"), "listening"), spark.run("SHOW DATABASES")]));
  afterAll(() => server.close().closeAllConnections());

  const settings = () => ({ ...ACCOUNT, endpoint: `http://127.0.0.1:${(server.address() as AddressInfo).port}` });
  return {
    /** What has been submitted, oldest first. */
    statements,
    client: () => createRestClient(settings(), network),
    config: () => Object.fromEntries(Object.entries(settings()).map(([key, value]) => [`dli:${key}`, value])),
  };
}
