import { TransformRequest } from "@pulumi/pulumi/proto/resource_pb";
import type { Args } from "../../provider/arguments/tree";

type Struct = NonNullable<ReturnType<TransformRequest["getProperties"]>>;

/** A message whose field 5, `properties`, is empty. The class is that of Pulumi's dependency, which we cannot import. */
const empty = TransformRequest.deserializeBinary(Uint8Array.of((5 << 3) | 2, 0)).getProperties();

/** Properties in the form in which Pulumi's messages hold them. */
export function structOf(props: Args): Struct {
  return (empty?.constructor as unknown as { fromJavaScript(props: Args): Struct }).fromJavaScript(props);
}
