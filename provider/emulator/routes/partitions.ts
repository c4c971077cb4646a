import type { Route } from "./route";

export const partitionRoutes: readonly Route[] = [];
