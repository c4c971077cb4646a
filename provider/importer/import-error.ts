/** Input that cannot be imported. The message names the place and the remedy, and holds no secret. */
export class ImportError extends Error {}
