/** An integer past 2^53 is rounded, since the store has a better error to give for it than a driver, or none. */
export const toNumber = (value: unknown): unknown => (typeof value === "bigint" ? Number(value) : value);

/** What the statements of the other drivers have in common. Their rows are always lists. */
export abstract class AdaptedStatement {
  protected keepsBigInts = false;

  abstract all(...params: readonly unknown[]): unknown[][];

  raw(): this {
    return this;
  }

  safeIntegers(isOn: boolean): this {
    this.keepsBigInts = isOn;
    return this;
  }

  get(...params: readonly unknown[]): unknown[] | undefined {
    return this.all(...params)[0];
  }
}
