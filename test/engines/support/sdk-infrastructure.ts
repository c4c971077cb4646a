/** One pool, its queue and a connection, as the requests of Huawei's SDK hold them. Each has every field that we send. */

export const TAGS = [{ key: "team", value: "wind" }];
export const HOSTS = [{ name: "mast-1", ip: "10.1.0.4" }];
export const ROUTE = { name: "coast", cidr: "10.2.0.0/16" };

export const POOL = {
  elastic_resource_pool_name: "sky",
  min_cu: 32,
  max_cu: 48,
  description: "for the weather",
  cidr_in_vpc: "10.8.0.0/16",
  enterprise_project_id: "e7",
  label: { spec: "basic" },
  tags: TAGS,
};

export const QUEUE = {
  queue_name: "breeze",
  queue_type: "general",
  cu_count: 16,
  elastic_resource_pool_name: "sky",
  resource_mode: 1,
  description: "for gusts",
  enterprise_project_id: "e7",
  tags: TAGS,
};

export const POLICY = {
  priority: 1,
  impact_start_time: "00:00",
  impact_stop_time: "24:00",
  min_cu: 16,
  max_cu: 32,
  inherit_elastic_resource_pool_max_cu: false,
};

export const CONNECTION = {
  name: "masts",
  dest_vpc_id: "vpc-1",
  dest_network_id: "net-1",
  routetable_id: "rt-1",
  elastic_resource_pools: ["sky"],
  queues: ["breeze"],
  hosts: HOSTS,
  tags: TAGS,
};

/** How the SDK's methods name the pool and the queue in a path. */
export const IN_POOL = { elastic_resource_pool_name: "sky" };
export const ON_QUEUE = { queue_name: "breeze" };

/** For each version of the calls for a connection's routes, the SDK's methods that add and remove one. */
export const ROUTE_METHODS = {
  v3: ["create_route_to_enhanced_connection", "delete_route_from_enhanced_connection"],
  "v2.0": ["create_enhanced_connection_routes", "delete_enhanced_connection_routes"],
} as const;
