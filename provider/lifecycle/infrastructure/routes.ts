/** A route cannot be edited, and DLI does not promise to show the routes of a connection. */
import { z } from "zod";
import { groupOf } from "../../client/groups";
import type { FoundConnection } from "../../client/infrastructure";
import { ensure, failedWith, failure } from "../ensure";
import type { Operation } from "../operation";
import type { Inputs } from "../state";
import type { Progress } from "./state";
import { isSame } from "./traits";

type Route = NonNullable<FoundConnection["routes"]>[number];

const routesSchema = z.array(z.object({ name: z.string(), cidr: z.string() })).catch([]);

export function routesOf({ args }: Inputs): Route[] {
  return routesSchema.parse(args.routes);
}

export function lacks(routes: readonly Route[], route: Route): boolean {
  return !routes.some((each) => isSame(each, route));
}

/** Removes before it adds, since a name or a range may pass from one route to another. */
export async function updateRoutes(
  id: string,
  found: FoundConnection,
  progress: Progress,
  inputs: Inputs,
  operation: Operation,
): Promise<void> {
  const [old, wanted] = [routesOf(progress.state), routesOf(inputs)];
  const isOurs = ({ name, cidr }: Route): boolean =>
    old.some((each) => isSame(each.name, name)) || wanted.some((each) => isSame(each.name, name) || each.cidr === cidr);
  const present = (found.routes ?? old).filter(isOurs);
  const change = async (verb: Verb, route: Route): Promise<void> => {
    await (found.routes ? write(verb, id, route, operation) : writeBlindly(verb, id, route, operation)).catch(
      (error: unknown) => {
        throw failure(operation, `${verb} the route ${operation.scrubber.scrub(route.name)}`, error);
      },
    );
    const others = routesOf(progress.state).filter(({ name }) => !isSame(name, route.name));
    progress.note({ routes: verb === "add" ? [...others, route] : others });
  };
  for (const route of present) if (lacks(wanted, route)) await change("remove", route);
  for (const route of wanted) if (lacks(present, route)) await change("add", route);
}

type Verb = "add" | "remove";

function write(verb: Verb, id: string, { name, cidr }: Route, operation: Operation): Promise<void> {
  const client = groupOf(operation.client, "connections");
  return ensure(operation, {
    goal: `DLI to ${verb} the route ${name}`,
    send: () => (verb === "add" ? client.addRoute(id, name, cidr, operation) : client.removeRoute(id, name, operation)),
    tookEffect: async () => {
      const routes = (await client.get(id, operation))?.routes;
      return routes !== undefined && lacks(routes, { name, cidr }) === (verb === "remove");
    },
  });
}

/**
 * Where no read shows the routes, a refusal may only mean that an earlier try has done the work. DLI then accepts the
 * opposite write, after which it accepts this one.
 */
async function writeBlindly(verb: Verb, id: string, route: Route, operation: Operation): Promise<void> {
  try {
    await write(verb, id, route, operation);
  } catch (error) {
    if (!failedWith(error, "refused")) throw error;
    await write(verb === "add" ? "remove" : "add", id, route, operation).catch((second: unknown) => {
      throw failedWith(second, "refused") ? error : second;
    });
    await write(verb, id, route, operation);
  }
}
