/** Memory and SQLite answer at once. Passing that on saves each read several turns of the event loop. */
export type Awaitable<T> = T | Promise<T>;

export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Runs `work`, and then `after`, however `work` ends. */
export function lastly<T>(work: () => Awaitable<T>, after: () => void): Awaitable<T> {
  const quietly = (): void => {
    try {
      after();
    } catch {
      // The work's own outcome stands, and a rejection that nobody awaits would end the process.
    }
  };
  let result: Awaitable<T> | undefined;
  try {
    result = work();
    if (!(result instanceof Promise)) return result;
    // This is registered first, so it runs before the caller goes on, and it is cheaper than `finally`.
    result.then(quietly, quietly);
    return result;
  } finally {
    if (!(result instanceof Promise)) quietly();
  }
}

export function recovering<T>(work: () => Awaitable<T>, recover: (error: unknown) => Awaitable<T>): Awaitable<T> {
  try {
    const result = work();
    return result instanceof Promise ? result.catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}
