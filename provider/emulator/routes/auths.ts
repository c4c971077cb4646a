import { z } from "zod";
import { ACCOUNT } from "../account";
import { createAuth, deleteAuth, updateAuth } from "../auths";
import { success, type HttpReply } from "../http";
import { validate } from "../refusal";
import type { Change } from "../state/store";
import type { Backend, Route, RouteCall } from "./route";

const named = z.object({ auth_info_name: z.string() });

const listing = z.object({
  auth_info_name: z.string().default(""),
  offset: z.coerce.number().int().min(0).default(0),
  limit: z.coerce.number().int().min(1).default(100),
});

export const authRoutes: readonly Route[] = [...routesOf("v3", "auth-v3", 201), ...routesOf("v2.0", "auth-v2", 200)];

function routesOf(version: string, group: Route["group"], created: number): Route[] {
  const path = `/${version}/:project/datasource/auth-infos`;
  const nameIn = (body: unknown): string => validate(named, body).auth_info_name;
  return [
    { method: "GET", path, group, serve: list },
    {
      method: "POST",
      path,
      group,
      serve: ({ body }, backend) => save(backend, (state) => createAuth(state, nameIn(body), body), created),
    },
    {
      method: "PUT",
      path,
      group,
      serve: ({ body }, backend) => save(backend, (state) => updateAuth(state, nameIn(body), body)),
    },
    {
      method: "DELETE",
      path: `${path}/:name`,
      group,
      serve: ({ param }, backend) => save(backend, (state) => deleteAuth(state, param("name"))),
    },
  ];
}

async function save({ store }: Backend, change: Change<void>, status?: number): Promise<HttpReply> {
  await store.change(change);
  return success({}, status);
}

function list({ query }: RouteCall, { store }: Backend): HttpReply {
  const { auth_info_name: part, offset, limit } = validate(listing, query);
  const found = [...store.read().auths.values()].filter(({ name }) => name.includes(part));
  return success({
    count: found.length,
    auth_infos: found.slice(offset, offset + limit).map(({ name, fields, createTime, updateTime }) => ({
      auth_info_name: name,
      ...Object.fromEntries(Object.entries(fields).filter(([key]) => !key.endsWith("password"))),
      owner: ACCOUNT.user,
      create_time: createTime,
      update_time: updateTime,
    })),
  });
}
