import { z } from "zod";
import type { Grant, PermissionObject } from "../../client/dli-client";
import { objectName } from "../../client/authorization";
import { ACCOUNT } from "../account";
import { changeGrants, grantsOn } from "../grants";
import { success, type HttpReply } from "../http";
import { badParameter, validate } from "../refusal";
import type { Backend, Route, RouteCall } from "./route";

export const action = z.enum(["grant", "revoke", "update"]);
const change = z.object({
  action,
  privileges: z.array(z.object({ object: z.string(), privileges: z.array(z.string().min(1)) })).min(1),
});
const toUser = z.object({ user_name: z.string().min(1) }).transform(({ user_name: user }) => ({ user }));
const toProject = z
  .object({ projectId: z.string().min(1) })
  .transform(({ projectId }) => ({ user: "", project: projectId }));
const toEither = z.union([toUser, toProject], "expected a user_name or a projectId");

const current = ["grants", "grants-current"] as const;
export const deprecated = ["grants", "grants-deprecated"] as const;
export const essentials = ["is_success", "privileges", "user_name", "project_id", "object"];

export const grantRoutes: readonly Route[] = [
  {
    method: "GET",
    path: "/v1.0/:project/authorization/privileges",
    groups: current,
    essentials,
    serve({ query }, backend) {
      const on = objectNamed(query.object ?? "");
      const privileges = entriesOf(on, backend);
      const [type, name] = Object.entries<string | undefined>(on).findLast(([, part]) => part !== undefined) ?? [];
      const about = { object_name: name, object_type: type === "job" ? "flink" : type };
      return success({ ...about, count: privileges.length, privileges });
    },
  },
  {
    method: "PUT",
    path: "/v1.0/:project/authorization",
    groups: current,
    serve: (call, backend) => authorize(call, backend, toEither),
  },
  {
    method: "GET",
    path: "/v1.0/:project/databases/:database/tables/:table/users",
    groups: deprecated,
    essentials,
    serve: ({ param }, backend) =>
      success({ privileges: entriesOf({ database: param("database"), table: param("table") }, backend) }),
  },
  {
    method: "PUT",
    path: "/v1.0/:project/user-authorization",
    groups: deprecated,
    serve: (call, backend) => authorize(call, backend, toUser),
  },
];

/** Only the entries of a table and of its columns name their object. */
export function entriesOf(on: PermissionObject, { store, switches }: Backend): object[] {
  const whole = "table" in on ? objectName({ ...on, column: undefined }).toLowerCase() : undefined;
  const object = switches.optionalFields ? whole : undefined;
  return [
    ...(switches.optionalFields ? [{ is_admin: true, user_name: ACCOUNT.user, object, privileges: ["ALL"] }] : []),
    ...grantsOn(store.read(), switches, on).map(({ user, project, column, privileges }) => ({
      is_admin: false,
      user_name: user || undefined,
      project_id: project,
      object: column === undefined ? object : `${whole ?? ""}.columns.${column}`,
      privileges,
    })),
  ];
}

async function authorize(
  { body }: RouteCall,
  { store, switches }: Backend,
  grantees: z.ZodType<Pick<Grant, "user" | "project">>,
): Promise<HttpReply> {
  const grantee = validate(grantees, body);
  const asked = validate(change, body);
  const grants = asked.privileges.map(
    ({ object, privileges }) => [objectNamed(object), { ...grantee, privileges }] as const,
  );
  await store.change((state) => changeGrants(state, switches, asked.action, grants));
  return success();
}

const OBJECT = /^(?:databases\.([^.]+)(?:\.tables\.([^.]+)(?:\.columns\.(.+))?)?|queues\.([^.]+)|jobs\.flink\.(\d+))$/s;

function objectNamed(object: string): PermissionObject {
  const [, database, table, column, queue, job] = OBJECT.exec(object) ?? [];
  if (database) return table ? { database, table, column } : { database };
  if (queue) return { queue };
  if (job) return { job };
  throw badParameter(
    `The emulator keeps grants on databases, tables, columns, queues and Flink jobs, not on ${object}.`,
  );
}
