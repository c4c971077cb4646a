import { z } from "zod";
import { Acknowledged, Answered } from "./answers";
import type { DliClient, Grant, TableName } from "./dli-client";
import type { Api } from "./request";

const Entry = z.union([
  // An administrator's rights come with the role, and outlive the table.
  z.object({ is_admin: z.literal([true, "true"]) }).transform(() => undefined),
  z.object({ user_name: z.string(), object: z.string(), privileges: z.array(z.string()) }),
]);
const Listed = Answered.extend({ privileges: z.array(Entry) });

export function grants(api: Api): Pick<DliClient, "listGrants" | "grant"> {
  return {
    async listGrants(table, call) {
      const path = ["databases", table.database, "tables", table.name, "users"];
      const listed = await api("v1.0", { method: "GET", path, answer: Listed }, call);
      const whole = objectOf(table).toLowerCase();
      const columns = `${whole}.columns.`;
      return listed.privileges.flatMap((entry): Grant[] => {
        if (!entry?.privileges.length) return [];
        const { user_name: user, object, privileges } = entry;
        if (object.toLowerCase() === whole) return [{ user, privileges }];
        // Anything else is a right on the database, which does not depend on the table.
        if (!object.toLowerCase().startsWith(columns)) return [];
        return [{ user, column: object.slice(columns.length), privileges }];
      });
    },

    async grant(table, { user, column, privileges }, call) {
      const object = column === undefined ? objectOf(table) : `${objectOf(table)}.columns.${column}`;
      // The action "update" would take away what the user already has.
      const body = { user_name: user, action: "grant", privileges: [{ object, privileges }] };
      await api("v1.0", { method: "PUT", path: ["user-authorization"], body, answer: Acknowledged }, call);
    },
  };
}

function objectOf({ database, name }: TableName): string {
  return `databases.${database}.tables.${name}`;
}
