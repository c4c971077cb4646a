import { z } from "zod";
import { ACCOUNT } from "../account";
import { createAuth, deleteAuth, updateAuth } from "../auths";
import { success, type HttpReply } from "../http";
import { validate } from "../refusal";
import { pageOf, paging } from "./paging";
import type { Backend, Route, RouteCall } from "./route";
import { save } from "./save";

const named = z.looseObject({ auth_info_name: z.string() });

const listing = paging.extend({ auth_info_name: z.string().default("") });

export const authRoutes: readonly Route[] = [...routesOf("v3", "auth-v3", 201), ...routesOf("v2.0", "auth-v2", 200)];

function routesOf(version: string, group: "auth-v3" | "auth-v2", created: number): Route[] {
  const place = { path: `/${version}/:project/datasource/auth-infos`, groups: [group] };
  const userKey = ({ switches }: Backend): string => (group === "auth-v2" ? switches.authV2User : "user_name");
  const write =
    (change: typeof createAuth, status?: number): Route["serve"] =>
    ({ body }, backend) => {
      const { auth_info_name: name, ...fields } = validate(named, body);
      return save(
        backend,
        (state) => change(state, name, { ...fields, user_name: fields[userKey(backend)] }),
        {},
        status,
      );
    };
  return [
    {
      ...place,
      method: "GET",
      essentials: ["is_success", "auth_infos", "auth_info_name"],
      serve: (call, backend) => list(call, backend, userKey(backend)),
    },
    { ...place, method: "POST", serve: write(createAuth, created) },
    { ...place, method: "PUT", serve: write(updateAuth) },
    {
      ...place,
      method: "DELETE",
      path: `${place.path}/:name`,
      serve: ({ param }, backend) => save(backend, (state) => deleteAuth(state, param("name"))),
    },
  ];
}

function list({ query }: RouteCall, { store }: Backend, userKey: string): HttpReply {
  const { auth_info_name: part, ...page } = validate(listing, query);
  const found = [...store.read().auths.values()].filter(({ name }) => name.includes(part));
  return success({
    count: found.length,
    auth_infos: pageOf(found, page).map(({ name, fields, createTime, updateTime }) => ({
      auth_info_name: name,
      ...Object.fromEntries(Object.entries(fields).filter(([key]) => !key.endsWith("password") && key !== "user_name")),
      [userKey]: fields.user_name,
      owner: ACCOUNT.user,
      create_time: createTime,
      update_time: updateTime,
    })),
  });
}
