import * as pulumi from "@pulumi/pulumi";
import { HEADER } from "../provider/header";

/**
 * All that Pulumi stores of the provider, twice for each resource. It holds no logic, path, version or credential, so a
 * state from any release runs the code that is installed now.
 *
 * It looks for the package from the program's directory, since stored text belongs to no file. Pulumi keeps a provider
 * whose `configure` has thrown, and counts a missing `delete` as a success, so a failure to load becomes methods that fail.
 */
const STUB = [
  "exports.handler=()=>({configure(request){",
  "try{Object.assign(this,require('module').createRequire(process.cwd()+'/')('pulumi-dli/provider')).configure(request)}",
  "catch(error){this.check=this.diff=this.create=this.read=this.update=this.delete=()=>{throw error}}",
  "}})",
].join("");

/** What `dynamic.Resource` is given to serialize. `withStub` replaces the result. */
export const emptyProvider = {} as pulumi.dynamic.ResourceProvider;

/**
 * Stores the stub as it is written. Serialized from a function it would be three times as long, two fifths of a table's
 * state, and would vary with the compiler and with Pulumi's version.
 */
export function withStub(opts: pulumi.CustomResourceOptions | undefined): pulumi.CustomResourceOptions {
  return pulumi.mergeOptions(opts, { transformations: [storeStub] });
}

function storeStub({
  props,
  opts,
}: pulumi.ResourceTransformationArgs): pulumi.ResourceTransformationResult | undefined {
  // A resource's children inherit its transformations.
  return HEADER in props ? { props: { ...props, __provider: STUB }, opts } : undefined;
}
