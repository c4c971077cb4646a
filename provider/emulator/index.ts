export type { Emulator, EmulatorOptions } from "./emulator";
export type { Fault, InjectedFault } from "./faults";
export { startEmulator } from "./start";
export type { Switches } from "./switches";
export type { Match } from "./trigger";
export type {
  EmulatedAuth,
  EmulatedConnection,
  EmulatedDatabase,
  EmulatedJob,
  EmulatedPool,
  EmulatedQueue,
  EmulatedTable,
  LoggedRequest,
  LoggedStatement,
} from "./views";
