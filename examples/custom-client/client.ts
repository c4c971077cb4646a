import { appendFile } from "node:fs/promises";
import { DliError, type CreateClient, type DliClient } from "pulumi-dli";

/**
 * Keeps an audit log of every change that is asked of DLI. Name the compiled file in `dli:client`.
 * Set AUDIT_LOG to an absolute path, since the default lies in the program's directory, which a build may delete.
 * Set AUDIT_CLIENT=emulator to try it without an account.
 *
 * Statements, job scripts and DLI's messages can all hold passwords, so the log has only names and error codes.
 *
 * Every member is named, and nothing is spread. So when pulumi-dli learns of a new write, this file stops compiling
 * until you decide how to audit it, and a copy that was compiled before cannot make that write at all.
 */
export const createClient: CreateClient = (settings, builtIn) => {
  const dli = process.env.AUDIT_CLIENT === "emulator" ? builtIn.emulator() : builtIn.rest(settings);
  const { jobTags: tags, partitions, permissions, sqlJobs } = dli;
  return {
    projectId: (call) => dli.projectId(call),
    query: (statement, call) => dli.query(statement, call),
    listGrants: (table, call) => dli.listGrants(table, call),
    getJob: (id, call) => dli.getJob(id, call),
    findJob: (name, call) => dli.findJob(name, call),
    findAuth: (name, call) => dli.findAuth(name, call),
    partitions: partitions && { list: (table, call) => partitions.list(table, call) },
    sqlJobs: sqlJobs && { findUnfinished: (sql, call) => sqlJobs.findUnfinished(sql, call) },

    execute: (statement, call) => audit(summarize(statement.sql), dli.execute(statement, call)),
    grant: (table, grant, call) =>
      audit(
        `grant on ${table.database}.${table.name} to ${grant.project ?? grant.user}`,
        dli.grant(table, grant, call),
      ),
    permissions: permissions && {
      list: (user, on, call) => permissions.list(user, on, call),
      grant: (user, on, privileges, call) =>
        audit(`grant on ${JSON.stringify(on)} to ${user}`, permissions.grant(user, on, privileges, call)),
      revoke: (user, on, privileges, call) =>
        audit(`revoke on ${JSON.stringify(on)} from ${user}`, permissions.revoke(user, on, privileges, call)),
    },
    createJob: (fields, call) => audit(`create job ${String(fields.name)}`, dli.createJob(fields, call)),
    updateJob: (id, fields, call) => audit(`update job ${id}`, dli.updateJob(id, fields, call)),
    runJob: (id, options, call) => audit(`run job ${id}`, dli.runJob(id, options, call)),
    stopJob: (id, options, call) => audit(`stop job ${id}`, dli.stopJob(id, options, call)),
    deleteJob: (id, call) => audit(`delete job ${id}`, dli.deleteJob(id, call)),
    jobTags: tags && {
      list: (id, call) => tags.list(id, call),
      add: (id, added, call) => audit(`tag job ${id}`, tags.add(id, added, call)),
      remove: (id, removed, call) => audit(`untag job ${id}`, tags.remove(id, removed, call)),
    },
    createAuth: (name, fields, call) => audit(`create authentication ${name}`, dli.createAuth(name, fields, call)),
    updateAuth: (name, fields, call) => audit(`update authentication ${name}`, dli.updateAuth(name, fields, call)),
    deleteAuth: (name, call) => audit(`delete authentication ${name}`, dli.deleteAuth(name, call)),
  } satisfies DliClient & Record<keyof DliClient, unknown>;
};

/** A statement up to the end of its first name, such as ``CREATE TABLE `sales`.`orders` ``. Values come only later. */
function summarize(sql: string): string {
  return /^[A-Z ]+`\w+`(\.`[\w$]+`)?/.exec(sql)?.[0] ?? "SQL statement";
}

async function audit<Result>(action: string, work: Promise<Result>): Promise<Result> {
  try {
    const result = await work;
    await log({ action, outcome: "done" });
    return result;
  } catch (error) {
    const known = error instanceof DliError ? error : undefined;
    await log({ action, outcome: known?.mayHaveRun === false ? "failed" : "unknown", code: known?.code });
    // The provider decides what to do next by the error's kind, so it goes on unchanged.
    throw error;
  }
}

/** A log that cannot be written must not make a finished change look like a failed one. */
async function log(entry: object): Promise<void> {
  const line = JSON.stringify({ time: new Date().toISOString(), ...entry });
  await appendFile(process.env.AUDIT_LOG ?? "dli-audit.jsonl", `${line}\n`).catch((error: unknown) => {
    console.warn(`Could not write ${line} to the audit log: ${String(error)}`);
  });
}
