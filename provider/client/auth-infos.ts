import { z } from "zod";
import { Acknowledged, Answered } from "./answers";
import type { AuthFields, Call, DliClient } from "./dli-client";
import { DliError } from "./dli-error";
import { allPages } from "./paging";
import type { Api, Request } from "./request";

const PATH = ["datasource", "auth-infos"];

const optional = z.string().nullish();
const Info = z.object({
  auth_info_name: z.string(),
  datasource_type: optional,
  user_name: optional,
  certificate_location: optional,
  krb5_conf: optional,
  keytab: optional,
  truststore_location: optional,
  keystore_location: optional,
  create_time: z.number().transform(String).optional().catch(undefined),
});
const Listed = Answered.extend({ count: z.int(), auth_infos: z.array(Info).nullish() });

export function authInfos(api: Api): Pick<DliClient, "findAuth" | "createAuth" | "updateAuth" | "deleteAuth"> {
  const send = withFallback(api);
  const write = async (method: "POST" | "PUT", name: string, fields: AuthFields, call: Call): Promise<void> => {
    await send({ method, path: PATH, body: { ...fields, auth_info_name: name }, answer: Acknowledged }, call);
  };

  return {
    async findAuth(name, call) {
      const infos = await allPages("datasource authentications", async (paging) => {
        const query = [["auth_info_name", name] as const, ...paging];
        const page = await send({ method: "GET", path: PATH, query, answer: Listed }, call);
        return { total: page.count, items: page.auth_infos };
      });
      // DLI's filter may match parts of names.
      const info = infos.find((candidate) => candidate.auth_info_name === name);
      return info && fieldsOf(info);
    },

    createAuth: (name, fields, call) => write("POST", name, fields, call),

    updateAuth: (name, fields, call) => write("PUT", name, fields, call),

    async deleteAuth(name, call) {
      await send({ method: "DELETE", path: [...PATH, name], answer: Acknowledged }, call);
    },
  };
}

/** Huawei Cloud has deprecated /v2.0 of these calls, and Open Telekom Cloud may have nothing else. */
function withFallback(api: Api): <Answer>(request: Request<Answer>, call: Call) => Promise<Answer> {
  let lacksV3 = false;
  return async (request, call) => {
    if (!lacksV3) {
      try {
        return await api("v3", request, call);
      } catch (error) {
        if (!isNoRoute(error)) throw error;
        lacksV3 = true;
      }
    }
    try {
      return await api("v2.0", request, call);
    } catch (error) {
      // With both missing, nothing has been learnt about the version.
      if (isNoRoute(error)) lacksV3 = false;
      throw error;
    }
  };
}

function isNoRoute(error: unknown): boolean {
  return error instanceof DliError && error.kind === "no-route";
}

/** An unset field comes back as null, empty or not at all. */
function fieldsOf(info: z.infer<typeof Info>): AuthFields {
  return Object.fromEntries(
    Object.entries(info).flatMap(([key, value]) => (value && key !== "auth_info_name" ? [[key, value]] : [])),
  );
}
