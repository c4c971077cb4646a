import { z } from "zod";
import { success } from "../http";
import { validate } from "../refusal";
import { QUEUES } from "./queues";
import type { Route } from "./route";

const PATH = `${QUEUES}/:queue/connection-test`;

const request = z.object({
  address: z.string().regex(/^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i, "expected a host, or host:port"),
});

export const connectivityRoutes: readonly Route[] = [
  {
    method: "POST",
    path: PATH,
    essentials: ["is_success", "task_id"],
    serve: ({ param, body }, { store, connectivityTests }) =>
      success({ task_id: connectivityTests.start(store.read(), param("queue"), validate(request, body).address) }),
  },
  {
    method: "GET",
    path: `${PATH}/:id`,
    essentials: ["is_success", "connectivity"],
    serve: ({ param }, { connectivityTests }) =>
      success({ connectivity: connectivityTests.poll(param("queue"), param("id")) }),
  },
];
