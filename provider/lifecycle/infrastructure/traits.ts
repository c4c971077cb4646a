/** How the arguments of a pool, a queue or a connection compare with a state, and with what DLI shows. */
import { isDeepStrictEqual } from "node:util";
import type { Declaration } from "../../arguments/field";
import { isKnown } from "../../arguments/placeholder";
import { compact, isArray, isObject, mapValues, type Args } from "../../arguments/tree";
import { contrast, isSecret, withFound } from "../compare";
import type { Comparison } from "../named-object";
import type { Operation } from "../operation";
import type { Inputs } from "../state";
import type { InfrastructureState } from "./state";

export interface Traits {
  readonly declaration: Declaration;
  /** Such as `pool`. */
  readonly noun: string;
  /** The arguments that DLI cannot change. One that is left out asks for nothing, so removing it replaces nothing. */
  readonly fixed: readonly string[];
  /** The arguments that DLI shows and can change. */
  readonly changeable: readonly string[];
  /** What an argument means when it is left out. */
  readonly implied?: Args;
  /** What DLI gives an argument that is left out, for when it does not show that. */
  readonly assumed?: Args;
}

/** DLI folds names and reorders lists, and does not tell an empty or false value from none. */
function canonical(value: unknown): unknown {
  if (typeof value === "string") return value.toLowerCase() || undefined;
  if (isObject(value)) return Object.entries(mapValues(value, canonical)).sort(([a], [b]) => a.localeCompare(b));
  if (!isArray(value)) return value === false ? undefined : (value ?? undefined);
  const items = new Set(value.map((item) => JSON.stringify(canonical(item))));
  return items.size > 0 ? [...items].sort() : undefined;
}

export function isSame(one: unknown, other: unknown): boolean {
  return isDeepStrictEqual(canonical(one), canonical(other));
}

function agree(name: string, one: unknown, other: unknown): boolean {
  return name === "description" ? (one ?? "") === (other ?? "") : isSame(one, other);
}

function asked({ implied }: Traits, { args }: Inputs, name: string): unknown {
  return args[name] ?? implied?.[name];
}

export function fixedChanges(traits: Traits, state: InfrastructureState, inputs: Inputs): string[] {
  return traits.fixed.filter((name) => {
    const wanted = asked(traits, inputs, name);
    const present = asked(traits, state, name) ?? state.seen?.fixed[name] ?? traits.assumed?.[name];
    return wanted !== undefined && (!isKnown(wanted) || !agree(name, present, wanted));
  });
}

/** `shown` is what DLI says, under the names of the arguments. What it leaves out is taken on trust. */
function differing(traits: Traits, shown: Args, inputs: Inputs): string[] {
  const compared = [...traits.fixed.filter((name) => asked(traits, inputs, name) !== undefined), ...traits.changeable];
  return compared.filter((name) => shown[name] !== undefined && !agree(name, shown[name], asked(traits, inputs, name)));
}

export function compare(traits: Traits, shown: Args, inputs: Inputs, operation: Operation): Comparison {
  const line = (name: string): string =>
    contrast(name, shown[name], asked(traits, inputs, name), isSecret(inputs, name));
  return {
    differences: differing(traits, shown, inputs).map((name) => operation.scrubber.scrub(line(name))),
    unreadable: [...traits.fixed, ...traits.changeable].filter(
      (name) => shown[name] === undefined && canonical(inputs.args[name]) !== undefined,
    ),
  };
}

/** The state, with a note of what DLI shows. */
export function withSeen(
  traits: Traits,
  shown: Args,
  state: InfrastructureState,
  earlier = state,
): InfrastructureState {
  const fixedIn = (args: Args): Args =>
    mapValues(args, (value, name) => (traits.fixed.includes(name) ? value : undefined));
  const number = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);
  const seen = compact({
    fixed: { ...earlier.seen?.fixed, ...fixedIn(state.args), ...fixedIn(shown) },
    createTime: number(shown.createTime) ?? earlier.seen?.createTime,
    actualCu: number(shown.actualCu),
  });
  return { ...state, seen };
}

export function observe(
  traits: Traits,
  shown: Args,
  state: InfrastructureState,
  operation: Operation,
): InfrastructureState {
  const changes = differing(traits, shown, state).map((name): [string, unknown] => [
    name,
    canonical(shown[name]) === undefined ? undefined : shown[name],
  ]);
  const args = compact({ ...state.args, ...Object.fromEntries(changes) });
  return withSeen(traits, shown, withFound(traits.declaration, state, args, operation));
}
