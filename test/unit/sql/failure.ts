import { SqlError } from "../../../provider/sql";

/** The SqlError that `read` throws. */
export function failure(read: () => unknown): SqlError {
  try {
    read();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  throw new Error("The SQL was accepted");
}
