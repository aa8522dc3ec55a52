// Lists the ways to find a type's rows. Each gives every row that can match, and the whole
// condition is still tested on each, so the choice changes only the speed.

import {
  type Column,
  type Condition,
  comparatorFor,
  conjunctsOf,
  fullName,
  type Index,
  impliesFilter,
  type Json,
  type KeyToken,
  literalStart,
  mayImply,
  type OrderKey,
  obtain,
  ownColumn,
  type Relationship,
  type Resource,
  type Row,
  SATISFIES,
  SPENT,
  type Wildcards,
} from "@espalier/core/backend";
import { type Chunks, scan } from "../storage/sorted-rows.js";
import { compileCondition } from "./condition.js";
import { followAll, followBack } from "./follow.js";
import { type Getter, NO_ROW, prepared, type Run, storedIn, type Test, visit } from "./run.js";

type Locate = (row: Row, run: Run, parent: Row) => number;

export interface Access {
  readonly label: string;
  readonly open: Getter<Chunks>;
  /** Negative for a row before those that can match, and positive for one after them. */
  readonly locate?: Locate | undefined;
  /** The columns that have one value in all the rows that can match. */
  readonly fixed: readonly Column[];
  /** Those rows ascend by these columns, with nulls last. */
  readonly sortedBy: readonly Column[];
  /** A rough guess at how many of them there are, in a table of a million. */
  readonly cost: number;
  /** It may take longer than a scan, or give up at once for some values. */
  readonly isRisky?: boolean;
  /** It does give up for some values, so only a race can use it. */
  readonly isPartial?: boolean;
}

const COST = { unique: 1, listed: 10, equal: 100, indirect: 1000, range: 100_000, all: 1_000_000 };
// An index that gives the rows in order lets a limit stop the scan early.
const IN_ORDER_AND_LIMITED = 1 / 500;

const MOST_ACCESSES = 5;
const MOST_INNER_ACCESSES = 2;

/** The best guess comes first. The others may be quicker for some values. */
export function chooseAccesses(
  resource: Resource,
  where: Condition,
  order: readonly OrderKey[],
  isLimited: boolean,
): Access[] {
  const parts = conjunctsOf(where);
  const composites = resource.foreignKeys.filter(({ columns }) => columns.length > 1);
  const indexes = [{ columns: resource.key, unique: true }, ...resource.indexes, ...composites];
  const ranges = indexes.map((index) => rangeOf(resource, index, parts));
  const candidates = [
    ...parts.flatMap((part) => lookupsFor(resource, part)),
    ...ranges,
    ...resource.indexes.flatMap((index) => partOf(resource, index, where) ?? []),
  ];
  const isInOrder = (access: Access): boolean => directionOf(access, order) !== undefined;
  const weigh = (access: Access): number => {
    if (!isInOrder(access)) return access.cost;
    return isLimited && access.cost > COST.indirect ? access.cost * IN_ORDER_AND_LIMITED : access.cost * 0.9;
  };
  const sorted = candidates.sort((a, b) => weigh(a) - weigh(b));
  const best = sorted[0] as Access;
  if (best.cost < COST.listed && !best.isPartial) return [best];

  // A part of the table is never worse than the whole, if it comes in as good an order.
  const isScan = ({ cost }: Access): boolean => cost === COST.all;
  const beatsScans = sorted.some((access) => !isScan(access) && !access.isRisky && (!isLimited || isInOrder(access)));
  const scan = beatsScans ? [] : [sorted.find(isScan) ?? (ranges[0] as Access)];
  const narrow = sorted.filter((access) => !isScan(access));
  const sure = narrow.filter(({ isRisky }) => !isRisky).slice(0, 1);
  const kept = new Set([...scan, ...sure, ...narrow].slice(0, MOST_ACCESSES));
  return sorted.filter((access) => kept.has(access));
}

/** The related rows: by id, unless an index on the foreign key and the order's keys gives them in that order. */
export function relatedAccess(relationship: Relationship, order: readonly OrderKey[]): Access {
  const { link, owner, target } = relationship;
  const label = `relationship ${fullName(relationship)}`;
  const byId: Access = { label, open: followAll(relationship), fixed: [], sortedBy: target.key, cost: COST.equal };
  if (link.kind !== "inverse") return byId;

  const fixed = link.foreignKey.columns;
  const locate = fixed
    .map(({ slot, type }, i): Locate => {
      const [compare, own] = [comparatorFor(type), (owner.key[i] as Column).slot];
      return (row, _, parent) => (row[slot] === null ? 1 : compare(row[slot] as Json, parent[own] as Json));
    })
    .reduce((first, next) => (row, run, parent) => first(row, run, parent) || next(row, run, parent));
  const indexed = target.indexes
    .filter(({ columns }) => fixed.every((column, i) => columns[i] === column))
    .map(({ columns }): Access => {
      const open: Access["open"] = (_, run) => storedIn(run, target).sortedBy(columns).chunks;
      const sortedBy = [...new Set([...columns, ...target.key])].slice(fixed.length);
      return { label: `${label} by ${indexLabel(columns)}`, open, locate, fixed, sortedBy, cost: COST.equal };
    });
  return [byId, ...indexed].find((access) => directionOf(access, order)) ?? byId;
}

function indexLabel(columns: readonly Column[]): string {
  return `index (${columns.map(({ name }) => name).join(", ")})`;
}

/** Which way to read the rows to get them in the order, if either way does. */
export function directionOf(
  { fixed, sortedBy }: Access,
  order: readonly OrderKey[],
): "forwards" | "backwards" | undefined {
  const keys = order.filter(({ value }) => !fixed.includes(ownColumn(value) as Column));
  const descending = keys[0]?.descending ?? false;
  const fits = keys.every((key, i) => {
    const column = ownColumn(key.value);
    return (
      column &&
      column === sortedBy[i] &&
      key.descending === descending &&
      (key.nullsFirst === descending || !column.nullable)
    );
  });
  return fits ? (descending ? "backwards" : "forwards") : undefined;
}

const innerAccesses = new WeakMap<Condition, Map<Resource, Access[]>>();

function accessesWithin(resource: Resource, where: Condition): Access[] {
  const known = obtain(innerAccesses, where, () => new Map<Resource, Access[]>());
  return obtain(known, resource, () => chooseAccesses(resource, where, [], false));
}

/** The ways to start from one condition. */
function lookupsFor(resource: Resource, part: Condition): Access[] {
  if (part.kind === "related") {
    const { relationship, where } = part;
    const back = followBack(relationship);
    let test: Test | undefined;
    return accessesWithin(relationship.target, where)
      .slice(0, MOST_INNER_ACCESSES)
      .map((inner) =>
        merged(`${fullName(relationship)}, back from ${inner.label}`, [inner], (run, add) => {
          test ??= compileCondition(where);
          for (const row of rowsOf(inner, run)) if (test(row, run)) for (const chunk of back(row, run)) add(chunk);
        }),
      );
  }
  if (part.kind === "any") {
    const arms = part.of.map((arm) =>
      accessesWithin(resource, arm).find(({ cost, isPartial }) => cost < COST.all && !isPartial),
    );
    if (arms.includes(undefined)) return [];
    const branches = arms as Access[];
    const label = [...new Set(branches.map((branch) => branch.label))].join(" or ") || `${resource.name}: nothing`;
    return [
      merged(label, branches, (run, add) => {
        for (const branch of branches) add(rowsOf(branch, run));
      }),
    ];
  }
  if (part.kind === "oneOf") {
    const { value, list } = part;
    const right = { kind: "parameter", type: value.type, index: 0 } as const;
    const one = chooseAccesses(resource, { kind: "compare", op: "eq", left: value, right }, [], false).find(
      ({ isPartial }) => !isPartial,
    );
    if (!one || one.cost > COST.equal) return [];
    const listed = merged(one.label, [], (run, add) => {
      for (const item of run.values[list] as Json[]) add(rowsOf(one, { ...run, values: [item] }));
    });
    return [{ ...listed, cost: one.cost * COST.listed, isRisky: false }];
  }
  const found = lookupFor(resource, part);
  return found ? [found] : [];
}

/** Finds the rows that have one id, or point to one, through a map. */
function lookupFor(resource: Resource, part: Condition): Access | undefined {
  if (part.kind !== "compare" || part.op !== "eq" || part.right.kind !== "parameter") return undefined;

  const column = ownColumn(part.left);
  const { index } = part.right;
  const isOn = (columns: readonly Column[]): boolean => columns.length === 1 && columns[0] === column;
  if (isOn(resource.key)) {
    const open: Access["open"] = (_, run) => {
      const row = storedIn(run, resource).rows.get(run.values[index] as KeyToken);
      return row ? [[row]] : [];
    };
    return { label: `${resource.name} by id`, open, fixed: resource.columns, sortedBy: [], cost: COST.unique / 2 };
  }
  const foreignKey = resource.foreignKeys.find(({ columns }) => isOn(columns));
  if (!foreignKey) return undefined;
  const open: Access["open"] = (_, run) =>
    storedIn(run, resource).pointingTo(foreignKey, run.values[index] as KeyToken)?.chunks ?? [];
  return {
    label: `${resource.name} by relationship ${foreignKey.relationship.name}`,
    open,
    fixed: foreignKey.columns,
    sortedBy: resource.key,
    cost: COST.equal,
  };
}

function merged(
  label: string,
  from: readonly Access[],
  find: (run: Run, add: (rows: readonly Row[]) => void) => void,
): Access {
  const open: Access["open"] = (_, run) => {
    const rows = new Set<Row>();
    find(run, (found) => {
      visit(run, 1 + found.length);
      for (const row of found) rows.add(row);
    });
    return rows.size > 0 ? [[...rows]] : [];
  };
  const cost = from.some((inner) => inner.cost > COST.indirect) ? COST.all - 1 : COST.indirect;
  return {
    label,
    open,
    fixed: [],
    sortedBy: [],
    cost,
    isRisky: true,
    isPartial: from.some(({ isPartial }) => isPartial),
  };
}

function rowsOf({ open, locate }: Access, run: Run): Row[] {
  const rows: Row[] = [];
  scan(open(NO_ROW, run), locate && ((row) => locate(row, run, NO_ROW)), false, (row) => {
    visit(run);
    return rows.push(row) > 0;
  });
  return rows;
}

/** Only the rows that a partial index holds, for the values that keep the condition within it. */
function partOf(resource: Resource, index: Index, where: Condition): Access | undefined {
  if (!mayImply(index, where)) return undefined;
  const whole = rangeOf(resource, index, conjunctsOf(where));
  // A few rows are as quick to find among all of them.
  if (whole.cost < COST.listed) return undefined;
  const open: Access["open"] = (_, run) => {
    if (!impliesFilter(index, where, run.values)) throw SPENT;
    return storedIn(run, resource).heldBy(index).chunks;
  };
  const label = `${resource.name} by partial ${indexLabel(index.columns)}`;
  return { ...whole, label, open, cost: whole.cost / 2, isRisky: true, isPartial: true };
}

/** The part of an index that equalities on its first columns, and bounds on the next, leave. */
function rangeOf(
  resource: Resource,
  { columns, unique }: Pick<Index, "columns" | "unique">,
  parts: readonly Condition[],
): Access {
  const fixed: Column[] = [];
  const locators: Getter<number>[] = [];
  for (const column of columns) {
    const tests = parts.flatMap((part) => locatorFor(column, part) ?? []);
    const equality = tests.find(({ isEquality }) => isEquality);
    locators.push(...(equality ? [equality] : tests).map(({ locate }) => locate));
    if (!equality) break;
    fixed.push(column);
  }
  const isBounded = locators.length > fixed.length;
  const narrowed =
    unique && fixed.length === columns.length ? COST.unique : COST.equal / (fixed.length + (isBounded ? 1 : 0));
  const how = columns === resource.key ? "id" : indexLabel(columns);
  return {
    label: locators.length > 0 ? `${resource.name} by ${how}` : `${resource.name}: scan in order of ${how}`,
    open: (_, run) => storedIn(run, resource).sortedBy(columns).chunks,
    locate:
      locators.length > 0
        ? locators.reduce((first, next) => (row, run) => first(row, run) || next(row, run))
        : undefined,
    fixed,
    sortedBy: [...new Set([...columns, ...resource.key])].slice(fixed.length),
    cost: fixed.length > 0 ? narrowed : isBounded ? COST.range : COST.all,
  };
}

function locatorFor(column: Column, part: Condition): { isEquality: boolean; locate: Getter<number> } | undefined {
  const { slot } = column;
  if (part.kind === "isNull" && ownColumn(part.value) === column)
    return { isEquality: true, locate: (row) => (row[slot] === null ? 0 : -1) };
  if (part.kind === "like" && !part.ignoreCase && ownColumn(part.value) === column) {
    const start = prepared(part.pattern, (parts: Wildcards) => String.fromCodePoint(...literalStart(parts)), 1);
    const locate: Getter<number> = (row, run) => {
      const text = row[slot] as string | null;
      return text === null ? 1 : text.startsWith(start(run)) ? 0 : comparatorFor("string")(text, start(run));
    };
    return { isEquality: false, locate };
  }
  if (part.kind !== "compare" || ownColumn(part.left) !== column || part.right.kind !== "parameter") return undefined;
  const { op, right } = part;
  const [compare, satisfies] = [comparatorFor(column.type), SATISFIES[op]];
  const locate: Getter<number> = (row, run) => {
    if (row[slot] === null) return 1;
    const order = compare(row[slot] as Json, run.values[right.index] as Json);
    return satisfies(order) ? 0 : order || (op === "gt" ? -1 : 1);
  };
  return { isEquality: op === "eq", locate };
}
