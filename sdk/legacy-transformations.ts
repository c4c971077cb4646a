import type * as pulumi from "@pulumi/pulumi";

type Step = (args: pulumi.ResourceTransformationArgs, wasTransformed: boolean) => pulumi.ResourceTransformationResult;

/**
 * Options with which `step` runs after the `transformations` of the resource, of its parents and of the stack. Pulumi runs
 * a resource's own first and has no public way to come last, so one of them adds `step` to the list that is being run.
 */
export function withLastTransformation(opts: pulumi.CustomResourceOptions, step: Step): pulumi.CustomResourceOptions {
  let owner: pulumi.Resource | undefined;
  const enlist: pulumi.ResourceTransformation = ({ resource }) => {
    // A resource's children inherit its transformations.
    if (owner) return undefined;
    owner = resource;
    const all = (resource as { __transformations?: pulumi.ResourceTransformation[] }).__transformations ?? [];
    const wasTransformed = all.length > 1;
    all.push((args) => (args.resource === owner ? step(args, wasTransformed) : undefined));
    return undefined;
  };
  return { ...opts, transformations: [enlist, ...(opts.transformations ?? [])] };
}
