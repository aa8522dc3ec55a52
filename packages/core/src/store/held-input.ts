// A store reads its input as it is called. One that has to wait for a library first keeps a copy, since the caller may reuse its own.
import { obtain } from "../base/maps.js";
import { isPlainObject, setKey } from "../input/objects.js";
import { isDateObject } from "../values/time.js";

/** Has each method, also those of `sql` and `trackers`, copy its arguments while the store waits. */
export function holdInput(methods: object, isWaiting: () => boolean): void {
  for (const [name, member] of Object.entries(methods)) {
    if (isPlainObject(member)) holdInput(member, isWaiting);
    else if (typeof member === "function")
      setKey(methods as never, name, (...args: unknown[]) => member(...(isWaiting() ? copyOf(args) : args)));
  }
}

/** It refuses nothing: an instance of a class stays itself, and a cycle stays a cycle. */
export function copyOf<T>(input: T): T {
  const copies = new Map<object, Record<string, unknown>>();
  const copy = (part: unknown): unknown => {
    if (isDateObject(part)) return new Date(part.getTime());
    if (!Array.isArray(part) && !isPlainObject(part)) return part;
    return obtain(copies, part, () => (Array.isArray(part) ? new Array(part.length) : {}) as never);
  };
  const whole = copy(input);
  // The loop also visits the parts that are added while it runs.
  for (const [part, made] of copies) for (const [key, inner] of Object.entries(part)) setKey(made, key, copy(inner));
  return whole as T;
}
