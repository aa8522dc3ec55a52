import { invalidQuery } from "../base/errors.js";
import { readCount, readFlag, readOptions } from "../input/objects.js";
import { TRUE } from "../model/nodes.js";
import type { Bound, List, Plan, Rows, Values } from "../model/plan.js";
import type { ParsedQuery } from "../query/parse-query.js";
import type { Prepared } from "../query/shape-cache.js";
import { readSignal } from "../session/signals.js";
import type { Page, Signal } from "../types/store.js";
import { Cursors } from "./cursor.js";
import { countOf, Derivation, type KeyedItem, type Place, placeOf, withKeys } from "./derive.js";

export interface PageRead {
  readonly plan: Plan;
  readonly values: Values;
  readonly signal: Signal | undefined;
  finish(answer: unknown[]): Page<unknown>;
}

/** Plans one statement for the items, for whether anything lies beyond each cursor, and for the total. */
export function planPage({ parsed, values }: Prepared<ParsedQuery>, input: unknown = {}): PageRead {
  const [{ rows, select }] = parsed.plan.lists;
  const size = values[pageLimit(parsed)] as number;
  const options = readOptions(input, ["after", "before", "offset", "total", "signal"], "invalid_query", ["options"]);
  const wantsTotal = readFlag(options.total, "invalid_query", ["options", "total"]);
  const cursors = new Cursors(rows, values);
  const start = cursors.read(options.after, ["options", "after"]);
  const end = cursors.read(options.before, ["options", "before"]);
  const fromEnd = end !== undefined && start === undefined;

  const skipped = readOffset(options.offset, start ?? end);
  const derivation = new Derivation(
    parsed.plan,
    values,
    `${skipped > 0 ? "later " : ""}page${wantsTotal ? " and total" : ""}`,
  );
  const offset = skipped > 0 ? derivation.add("integer", skipped) : undefined;
  const after = derivation.bound(rows.order, start, "after");
  const before = derivation.bound(rows.order, end, "before");
  // One row more than the page holds shows whether there is another page.
  const limit = derivation.add("integer", Math.min(size + 1, Number.MAX_SAFE_INTEGER));
  const one = derivation.add("integer", 1);
  const plan = derivation.plan(() => {
    const probe = (beyond: Partial<Rows>): List => ({
      rows: { ...rows, ...beyond, limit: one },
      select: { kind: "value", of: TRUE },
    });
    return [
      withKeys({ rows: { ...rows, after, before, fromEnd, offset, limit }, select }),
      ...(after ? [probe({ before: otherSide(after), fromEnd: true })] : []),
      ...(before ? [probe({ after: otherSide(before) })] : []),
      ...(wantsTotal ? [countOf({ ...rows, limit: undefined })] : []),
    ];
  });

  const finish = (answer: unknown[]): Page<unknown> => {
    const [found, ...others] = (plan.lists.length === 1 ? [answer] : answer) as [KeyedItem[], ...unknown[][]];
    const extra = found.length > size ? (fromEnd ? found.shift() : found.pop()) : undefined;
    const hasPrevious =
      (start && others.shift()?.length === 1) ||
      (fromEnd && extra !== undefined) ||
      (skipped > 0 && (found.length > 0 || extra !== undefined));
    const hasNext = (end && others.shift()?.length === 1) || (!fromEnd && extra !== undefined);
    const [first, last] = [found[0], found.at(-1)];
    const gap = (): Place => (extra ? placeOf(extra, fromEnd ? "after" : "before") : ((start ?? end) as Place));
    const page = {
      items: found.map(([item]) => item),
      next: hasNext ? cursors.write(last ? placeOf(last, "after") : gap()) : null,
      previous: hasPrevious ? cursors.write(first ? placeOf(first, "before") : gap()) : null,
    };
    return wantsTotal ? { ...page, total: others[0]?.[0] as number } : page;
  };
  return { plan, values: derivation.values, signal: readSignal(options.signal), finish };
}

function pageLimit({ plan, isSingle }: ParsedQuery): number {
  const { source, limit, offset, after, before } = plan.lists[0].rows;
  const path = source.kind === "groups" ? ["group"] : [];
  const [clause] = Object.entries({ id: isSingle, offset, after, before }).find(([, given]) => given) ?? [];
  if (clause)
    throw invalidQuery(
      [...path, clause],
      `A paged query has no "${clause}".`,
      "Pass a cursor or an offset as the second argument.",
    );
  if (!limit) throw invalidQuery([...path, "limit"], 'A paged query needs a "limit".');
  return limit.index;
}

function readOffset(input: unknown, cursor: Place | undefined): number {
  if (input === undefined) return 0;
  if (cursor) throw invalidQuery(["options", "offset"], "A page starts at an offset or at a cursor, not both.");
  return readCount(input, "invalid_query", ["options", "offset"]);
}

function otherSide({ values, inclusive }: Bound): Bound {
  return { values, inclusive: !inclusive };
}
