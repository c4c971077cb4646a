import type { AccessKeys } from "../client/signing";

/** The one account that the emulator knows. Any project id in a path leads to the same catalog. */
export const ACCOUNT = {
  region: "emulated",
  projectId: "00000000000000000000000000000001",
  domainId: "00000000000000000000000000000002",
  user: "emulator",
} as const;

/** What clients sign with when the emulator checks no signatures. */
export const ANY_KEYS: AccessKeys = { accessKey: "EMULATORACCESSKEY", secretKey: "emulator-secret-key" };
