// Writes a call's arguments as JSON, and loses nothing that would mean something to a store.
import { EspalierError, isPlainObject, isRecord, type Special, skip } from "@espalier/core/wire";

// A cycle, or objects that hold each other many times over, would never end.
const DEEPEST = 1000;
const MOST_VALUES = 5_000_000;

export function encode(args: readonly unknown[]): string {
  const special: Special[] = [];
  const path: (string | number)[] = [];
  let count = 0;

  function note(kind: Special[1], text = ""): string {
    special.push([[...path], kind, text]);
    return "null";
  }

  function within(step: string | number, value: unknown): string {
    if (path.push(step) > DEEPEST || ++count > MOST_VALUES)
      throw new EspalierError("limit_exceeded", "The input is too deep or too large to send.");
    const text = write(value);
    path.pop();
    return text;
  }

  function write(value: unknown): string {
    const type = typeof value;
    if (value === skip) return note("skip");
    if (type === "undefined" || type === "function" || type === "symbol") return note(type);
    if (type === "bigint" || (type === "number" && !Number.isFinite(value))) return note(type, String(value));
    if (type !== "object" || value === null) return JSON.stringify(value);
    if (Array.isArray(value)) return `[${Array.from(value, (item, i) => within(i, item))}]`;
    if (Object.prototype.toString.call(value) === "[object Date]") return note("date", String(Number(value)));
    const className = (): string => String((value as object).constructor?.name);
    if (!isRecord(value)) return note("other", className());
    const fields = Object.keys(value).map((key) => `${JSON.stringify(key)}:${within(key, value[key])}`);
    if (!isPlainObject(value)) note("instance", className());
    return `{${fields}}`;
  }

  return `{"args":${write(args)},"special":${JSON.stringify(special)}}`;
}
