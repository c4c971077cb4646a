/** A mistake in a resource's arguments. */
export type Problem = string;
