import { z } from "zod";
import type { Grant, TableName } from "../../client/dli-client";
import { ACCOUNT } from "../account";
import { changeGrants, tableNamed } from "../grants";
import { success, type HttpReply } from "../http";
import { badParameter, validate } from "../refusal";
import type { Backend, Route, RouteCall } from "./route";

const authorization = z.object({
  user_name: z.string().min(1),
  action: z.enum(["grant", "revoke", "update"]),
  privileges: z.array(z.object({ object: z.string(), privileges: z.array(z.string().min(1)) })).min(1),
});

export const grantRoutes: readonly Route[] = [
  { method: "GET", path: "/v1.0/:project/databases/:database/tables/:table/users", group: "grants", serve: list },
  { method: "PUT", path: "/v1.0/:project/user-authorization", group: "grants", serve: authorize },
  { method: "PUT", path: "/v1.0/:project/authorization", group: "grants", serve: authorize },
];

function list({ param }: RouteCall, { store }: Backend): HttpReply {
  const database = param("database").toLowerCase();
  const table = tableNamed(store.read(), { database, name: param("table") });
  const object = `databases.${database}.tables.${table.name}`;
  return success({
    privileges: [
      { is_admin: true, user_name: ACCOUNT.user, object, privileges: ["ALL"] },
      ...table.grants.map(({ user, column, privileges }) => ({
        is_admin: false,
        user_name: user,
        object: column === undefined ? object : `${object}.columns.${column}`,
        privileges,
      })),
    ],
  });
}

async function authorize({ body }: RouteCall, { store }: Backend): Promise<HttpReply> {
  const { user_name: user, action, privileges: entries } = validate(authorization, body);
  const grants = entries.map(({ object, privileges }): [TableName, Grant] => {
    const [, database, name, column] = /^databases\.([^.]+)\.tables\.([^.]+)(?:\.columns\.(.+))?$/s.exec(object) ?? [];
    if (!database || !name)
      throw badParameter(`The emulator keeps grants on tables and columns only, not on ${object}.`);
    return [
      { database, name },
      { user, column, privileges },
    ];
  });
  await store.change((state) => changeGrants(state, action, grants));
  return success();
}
