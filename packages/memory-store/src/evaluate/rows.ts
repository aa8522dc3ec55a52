import {
  ALWAYS,
  type Bound,
  type Column,
  type Json,
  type Meter,
  type OrderKey,
  obtain,
  ownColumn,
  Race,
  type Row,
  type Rows,
  reversed,
} from "@espalier/core/backend";
import { rowOrder, type SortKey } from "../storage/row-order.js";
import { type RowOrder, scan } from "../storage/sorted-rows.js";
import { type Access, directionOf } from "./access.js";
import { compileGroups } from "./aggregate.js";
import { chooseAccesses, relatedAccess } from "./choose-access.js";
import { compileCondition } from "./condition.js";
import { compileExpression, slotOf } from "./expression.js";
import { computesText, holdText } from "./held-text.js";
import { type Getter, NO_ROW, type Run, visit } from "./run.js";

/** Gives the first `count` rows that match, in the order of reading. */
type Take = (parent: Row, run: Run, count: number) => Row[];

/** Says how a list's rows are found. That may depend on the values. */
export type Note = (run: Run) => string;

// Past this many entries, a sort takes long enough to look at the clock meanwhile.
const LONG_SORT = 10_000;

/** Adds to `notes` for each choice that it makes. */
export function compileRows(rows: Rows, notes: Note[]): Getter<Row[]> {
  const { fromEnd, offset, limit } = rows;
  // To count from the end is to read the other way, and turn the result round.
  const read = fromEnd ? { ...rows, order: reversed(rows.order), after: rows.before, before: rows.after } : rows;
  const routes = accessesFor(read, notes).map((access) => {
    const direction = directionOf(access, read.order);
    const take = direction ? takeInOrder(read, access, direction === "backwards") : takeAndSort(read, access);
    return { take, label: direction ? access.label : `${access.label}, then sort` };
  });
  const routeAt = (route: number): (typeof routes)[number] => routes[route] as (typeof routes)[number];
  const raceIn = (run: Run): Race => obtain(run.races, routes, () => new Race(routes.length));
  const take: Take =
    routes.length === 1
      ? routeAt(0).take
      : (parent, run, count) =>
          raceIn(run).run(run.values, run.meter, (route) => routeAt(route).take(parent, run, count)) as Row[];
  const countOf = (count: Rows["limit"], run: Run): number | undefined => count && (run.values[count.index] as number);
  notes.push((run) => {
    const count = (countOf(offset, run) ?? 0) + (countOf(limit, run) ?? Infinity);
    const attempt = (route: number, meter: Meter): Row[] => routeAt(route).take(NO_ROW, { ...run, meter }, count);
    return routeAt(routes.length > 1 ? (raceIn(run).scout(run.values, attempt) as number) : 0).label;
  });

  return (parent, run) => {
    const [skipped, wanted] = [countOf(offset, run) ?? 0, countOf(limit, run) ?? Infinity];
    const taken = wanted === 0 ? [] : take(parent, run, skipped + wanted);
    const kept = skipped === 0 ? taken : taken.slice(skipped);
    return fromEnd ? kept.reverse() : kept;
  };
}

function accessesFor({ source, where, order, limit }: Rows, notes: Note[]): Access[] {
  if (source.kind === "resource") return chooseAccesses(source.resource, where, order, limit !== undefined);
  if (source.kind === "related") return [relatedAccess(source.relationship, order)];
  const groupsOf = compileGroups(source, compileRows(source.input, notes));
  return [{ label: "groups", open: (_, run) => [groupsOf(run)], fixed: [], sortedBy: [], cost: 0 }];
}

function takeInOrder(rows: Rows, { open, locate }: Access, backwards: boolean): Take {
  const test = rows.where === ALWAYS ? undefined : compileCondition(rows.where);
  const bounds = compileBounds(rows, sortingOf(rows.order, true));
  return (parent, run, count) => {
    const place = bounds?.(run);
    const sign = backwards ? -1 : 1;
    const taken: Row[] = [];
    const locateRow = (row: Row): number => locate?.(row, run, parent) || (place ? sign * place(row) : 0);
    scan(open(parent, run), (locate || place) && locateRow, backwards, (row) => {
      visit(run);
      return (test && !test(row, run)) || taken.push(row) < count;
    });
    return taken;
  };
}

function takeAndSort(rows: Rows, { open, locate }: Access): Take {
  const test = rows.where === ALWAYS ? undefined : compileCondition(rows.where);
  const sorting = sortingOf(rows.order);
  const bounds = compileBounds(rows, sorting);
  const { decorate, order } = sorting;
  const holdsText = rows.order.some(({ value }) => computesText(value));
  return (parent, run, count) => {
    const place = bounds?.(run);
    const best: Row[] = [];
    let worst: Row | undefined;
    const hold = (entry: Row, sign: number): void => {
      for (const key of entry) holdText(run, key, sign);
    };
    const cut = (): void => {
      best.sort(best.length > LONG_SORT ? metered(order, run) : order);
      if (holdsText) for (const entry of best.slice(count)) hold(entry, -1);
      if (best.length > count) best.length = count;
    };
    scan(open(parent, run), locate && ((row) => locate(row, run, parent)), false, (row) => {
      visit(run);
      if (test && !test(row, run)) return true;
      const entry = decorate ? decorate(row, run) : row;
      if ((worst && order(entry, worst) > 0) || place?.(entry)) return true;
      if (holdsText) hold(entry, 1);
      // Under a limit, only the best rows so far are kept, and most others lose at one comparison.
      if (best.push(entry) >= count * 2 + 16) {
        cut();
        worst = best.at(-1);
      }
      return true;
    });
    cut();
    if (holdsText) for (const entry of best) hold(entry, -1);
    return decorate ? best.map((entry) => entry.at(-1) as Json[]) : best;
  };
}

function metered(order: RowOrder, run: Run): RowOrder {
  return (a, b) => {
    visit(run, 0.125);
    return order(a, b);
  };
}

interface Sorting {
  /** If a key has to be computed: gives the keys, then the row. `order` then compares those. */
  readonly decorate: Getter<Row> | undefined;
  readonly keys: readonly SortKey[];
  readonly order: RowOrder;
}

function sortingOf(order: readonly OrderKey[], isWalked = false): Sorting {
  // A walk along an index compares the rows themselves with its bounds.
  const isPlain = order.every(({ value }) => slotOf(value) !== undefined || (isWalked && ownColumn(value)));
  const keys = order.map(({ value, ...way }, i) => ({
    ...way,
    type: value.type,
    slot: isPlain ? (slotOf(value) ?? (ownColumn(value) as Column).slot) : i,
    folds: isPlain ? ownColumn(value)?.folds : undefined,
  }));
  const getters = [...order.map(({ value }) => compileExpression(value)), (row: Row) => row as Json[]];
  return {
    keys,
    order: rowOrder(keys),
    decorate: isPlain ? undefined : (row, run) => getters.map((get) => get(row, run)),
  };
}

/** Gives a function that is negative for an entry before the bounds, and positive for one after them. */
function compileBounds({ after, before }: Rows, { keys }: Sorting): ((run: Run) => (entry: Row) => number) | undefined {
  if (!after && !before) return undefined;
  const compileBound = ({ values, inclusive }: Bound, outside: number): ((run: Run) => (entry: Row) => number) => {
    const getters = values.map(compileExpression);
    // One key may come twice in an order, with two values in the bound, so each has a probe of its own.
    const orders = keys.slice(0, values.length).map((key) => rowOrder([key]));
    return (run) => {
      const probes = getters.map((get, i) => Object.assign([], { [keys[i]?.slot as number]: get(NO_ROW, run) }));
      return (entry) => {
        let order = 0;
        for (let i = 0; order === 0 && i < orders.length; i++) order = (orders[i] as RowOrder)(entry, probes[i] as Row);
        return order * outside > 0 || (order === 0 && !inclusive) ? outside : 0;
      };
    };
  };
  const [lower, upper] = [after && compileBound(after, -1), before && compileBound(before, 1)];
  return (run) => {
    const [isBelow, isAbove] = [lower?.(run), upper?.(run)];
    return (entry) => isBelow?.(entry) || isAbove?.(entry) || 0;
  };
}
