import { type ErrorCode, EspalierError, type Path } from "../base/errors.js";

const MOST_REPEATS = 5_000_000;
// The parsers' own limits on nesting end anything deeper, and any cycle.
const DEEPEST = 1000;

/**
 * Refuses input that is small in memory and vast as a tree, because it holds the same part over and over,
 * or a list that is mostly holes. Parsed JSON is never like that.
 */
export function checkExpansion(input: unknown, path: Path, code: ErrorCode = "limit_exceeded"): void {
  const sizes = new Map<object, number>();
  let held = 0;
  const sizeOf = (part: unknown, depth: number): number => {
    if (typeof part !== "object" || part === null || depth > DEEPEST) return 0;
    const known = sizes.get(part);
    if (known !== undefined) return known;
    sizes.set(part, 0);
    const items = ArrayBuffer.isView(part) ? [] : Object.values(part);
    held += items.length;
    const size = items.reduce(
      (sum: number, item) => sum + sizeOf(item, depth + 1),
      Array.isArray(part) ? part.length : items.length,
    );
    sizes.set(part, size);
    return size;
  };
  if (sizeOf(input, 0) > held + MOST_REPEATS)
    throw new EspalierError(code, "The input repeats its own parts too many times to be read.", { path });
}
