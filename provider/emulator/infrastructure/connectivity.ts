import { Refusal } from "../refusal";
import type { EmulatorState } from "../state/state";
import type { Switches } from "../switches";
import { endAfter, lastsUntil } from "./background";
import { isConnected } from "./bindings";
import { requireQueue } from "./lookup";

interface Test {
  readonly queue: string;
  readonly endTime: number | undefined;
  readonly result: "REACHABLE" | "UNREACHABLE";
}

/** Tests of whether a queue can reach an address. They are not saved: one is of interest only to the run that began it. */
export class ConnectivityTests {
  private readonly tests: Test[] = [];

  constructor(private readonly switches: () => Switches) {}

  /** Returns the test's id. Its result is decided now, so a later change needs a new test. */
  start(state: EmulatorState, name: string, address: string): number {
    const switches = this.switches();
    requireQueue(state, switches, name);
    const queue = name.toLowerCase();
    const isListed = [address, address.replace(/:\d+$/, "")].some((each) => switches.unreachable.includes(each));
    const result = isConnected(state, queue) && !isListed ? "REACHABLE" : "UNREACHABLE";
    return this.tests.push({ queue, endTime: endAfter(switches.connectivityTestDuration), result });
  }

  poll(queue: string, id: string): string {
    const test = this.tests[Number(id) - 1];
    if (test?.queue !== queue.toLowerCase()) {
      throw new Refusal("DLI.0002", `There is no connectivity test ${id} on the queue ${queue}.`);
    }
    return lastsUntil(test.endTime) ? "RUNNING" : test.result;
  }
}
