type Body = (...values: never[]) => unknown;

/**
 * Keeps what the store's functions throw inside a statement, for drivers that lose it. sqlite-wasm keeps only the text.
 * Node forgets the error once SQLite has called an unfinished aggregate to clean up, and reports no failure at all.
 */
export class FunctionErrors {
  private readonly thrown: unknown[] = [];

  noting(body: Body): (...values: unknown[]) => unknown {
    return (...values) => {
      try {
        return body(...(values as never[]));
      } catch (error) {
        this.thrown.push(error);
        throw error;
      }
    };
  }

  /** Throws the first error that a function has thrown during the work, whatever the driver made of it. */
  rethrowing<T>(work: () => T): T {
    let result: T;
    try {
      result = work();
    } catch (error) {
      throw this.thrown.length > 0 ? this.thrown.splice(0)[0] : error;
    }
    if (this.thrown.length > 0) throw this.thrown.splice(0)[0];
    return result;
  }
}
