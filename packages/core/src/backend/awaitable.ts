/** Memory and SQLite answer at once. Passing that on saves each read several turns of the event loop. */
export type Awaitable<T> = T | Promise<T>;

export function andThen<T, U>(value: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Runs `work`, and then `after`, however `work` ends. */
export function lastly<T>(work: () => Awaitable<T>, after: () => void): Awaitable<T> {
  let result: Awaitable<T> | undefined;
  try {
    result = work();
    return result instanceof Promise ? result.finally(after) : result;
  } finally {
    if (!(result instanceof Promise)) after();
  }
}
