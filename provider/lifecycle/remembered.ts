import type { Args } from "../arguments/tree";
import type { Inputs } from "./state";

/** One call of the provider needs what its inputs declare several times, and checking them is the larger part of its work. */
export function remembered<T>(declare: (inputs: Inputs) => T): (inputs: Inputs) => T {
  const results = new WeakMap<Args, { inputs: Inputs; result: T }>();
  return (inputs) => {
    const known = results.get(inputs.args);
    if (known?.inputs.kind === inputs.kind && known.inputs.secrets === inputs.secrets) return known.result;
    const result = declare(inputs);
    results.set(inputs.args, { inputs, result });
    return result;
  };
}
