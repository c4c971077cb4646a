import { z } from "zod";
import { validate } from "./refusal";
import { matchShape, Trigger, type Match, type Subject } from "./trigger";

/** Actions that each run once, at a request that waits for them. */
export class Hooks {
  private readonly waiting = new Map<Trigger, () => Promise<unknown>>();

  /** Settles as the action does. */
  add(match: Match, action?: () => unknown): Promise<void> {
    const trigger = new Trigger(validate(z.strictObject(matchShape), match, "Invalid match"));
    return new Promise((resolve, reject) => {
      const act = async (): Promise<void> => {
        await action?.();
      };
      this.waiting.set(trigger, () => act().then(resolve, reject));
    });
  }

  async run(subject: Subject): Promise<void> {
    const due = [...this.waiting].filter(([trigger]) => trigger.isDue(subject));
    for (const [trigger] of due) this.waiting.delete(trigger);
    for (const [, act] of due) await act();
  }
}
