const HEARTBEAT = 5_000;

/** The work's result, or `undefined` if the time `end` comes first. `stillWaiting` is called every few seconds. */
export async function within<Result>(
  work: Promise<Result>,
  end: number,
  stillWaiting: () => void,
): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<undefined>((resolve) => {
    const schedule = (): void => {
      const left = end - Date.now();
      timer = left > HEARTBEAT ? setTimeout(beat, HEARTBEAT) : setTimeout(() => resolve(undefined), Math.max(left, 0));
    };
    const beat = (): void => {
      stillWaiting();
      schedule();
    };
    schedule();
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}
