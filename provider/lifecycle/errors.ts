/** A failure in the provider's own words. It holds no secret, so it is shown as it is. */
export class ProviderError extends Error {}

/** A write went out, and there is no telling whether it took effect. */
export class Unconfirmed extends ProviderError {}
