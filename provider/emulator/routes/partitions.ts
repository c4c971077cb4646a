import { tableNamed } from "../grants";
import { success, type HttpReply } from "../http";
import { badParameter, validate } from "../refusal";
import { pageOf, paging } from "./paging";
import type { Backend, Route, RouteCall } from "./route";

export const partitionRoutes: readonly Route[] = [
  {
    method: "GET",
    path: "/v1.0/:project/databases/:database/tables/:table/partitions",
    groups: ["partitions"],
    essentials: ["partitions", "total_count", "partition_infos", "partition_name", "locations"],
    serve: list,
  },
];

function list({ param, query }: RouteCall, { store }: Backend): HttpReply {
  const page = validate(paging, query);
  const table = tableNamed(store.read(), { database: param("database"), name: param("table") });
  if (!table.partitionedBy) throw badParameter(`The table ${table.name} is not partitioned.`);
  const { partitions = [], createTime } = table;
  return success({
    partitions: {
      total_count: partitions.length,
      partition_infos: pageOf(partitions, page).map(({ name, location }) => ({
        partition_name: name,
        create_time: createTime,
        last_access_time: 0,
        locations: [location],
      })),
    },
  });
}
