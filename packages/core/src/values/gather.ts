import { type Comparator, comparatorFor } from "./compare.js";
import type { Json, ValueType } from "./value.js";
/** How one key of an order sorts. */
export interface Sorting {
  readonly type: ValueType;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Orders lists that have a value and then its keys. */
export function byKeys(keys: readonly Sorting[]): (a: readonly Json[], b: readonly Json[]) => number {
  const comparators = keys.map(({ type }) => comparatorFor(type));
  return (a, b) => {
    for (const [i, { descending, nullsFirst }] of keys.entries()) {
      const [x = null, y = null] = [a[i + 1], b[i + 1]];
      if (x === y) continue;
      if (x === null || y === null) return (x === null) === nullsFirst ? -1 : 1;
      return (comparators[i] as Comparator)(x, y) * (descending ? -1 : 1);
    }
    return 0;
  };
}

/** What a `list` aggregate gives. It holds little more than its limit. */
export class Gathered {
  private entries: (readonly Json[])[] = [];
  private readonly order: ReturnType<typeof byKeys>;

  constructor(
    keys: readonly Sorting[],
    private readonly limit = Infinity,
  ) {
    this.order = byKeys(keys);
  }

  /** Takes a list of a value and then its keys. */
  add(entry: Json): void {
    if (this.entries.push(entry as Json[]) > 2 * this.limit + 16) this.cut();
  }

  result(): Json[] {
    this.cut();
    return this.entries.map(([value]) => value as Json);
  }

  private cut(): void {
    this.entries = this.entries.sort(this.order).slice(0, this.limit);
  }
}
