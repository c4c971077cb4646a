import { success, type HttpReply } from "../http";
import type { Change } from "../state/store";
import type { Backend } from "./route";

/** Makes a change, and answers with success once it is safe. */
export async function save(
  { store }: Backend,
  change: Change<void>,
  body?: object,
  status?: number,
): Promise<HttpReply> {
  await store.change(change);
  return success(body, status);
}
