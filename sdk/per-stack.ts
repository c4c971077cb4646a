import * as pulumi from "@pulumi/pulumi";

/** Gives each stack a list of its own, since one process can run many programs through the Automation API. */
export function listPerStack<Item>(): () => Item[] {
  const lists = new WeakMap<object, Item[]>();
  return () => {
    const stack = pulumi.runtime.getStackResource() ?? lists;
    const list = lists.get(stack) ?? [];
    lists.set(stack, list);
    return list;
  };
}
