// Chooses how to find a type's rows. Whatever is chosen gives every row that can match, and the
// whole condition is still tested on each, so the choice changes only the speed.
import {
  type Column,
  type Condition,
  comparatorFor,
  fullName,
  type Index,
  type Json,
  type KeyToken,
  type OrderKey,
  ownColumn,
  type Relationship,
  type Resource,
  type Row,
  SATISFIES,
} from "@espalier/core/backend";
import { type Chunks, scan } from "../storage/sorted-rows.js";
import { followAll, followBack } from "./follow.js";
import { type Getter, NO_ROW, type Run, storedIn } from "./run.js";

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
}

const COST = { unique: 1, listed: 10, equal: 100, indirect: 1000, range: 100_000, all: 1_000_000 };
// An index that gives the rows in order lets a limit stop the scan early.
const IN_ORDER_AND_LIMITED = 1 / 500;

export function chooseAccess(
  resource: Resource,
  where: Condition,
  order: readonly OrderKey[],
  isLimited: boolean,
): Access {
  const parts = where.kind === "all" ? where.of : [where];
  const composites = resource.foreignKeys.filter(({ columns }) => columns.length > 1);
  const indexes = [{ columns: resource.key, unique: true }, ...resource.indexes, ...composites];
  const candidates = [
    ...parts.flatMap((part) => lookupFor(resource, part) ?? []),
    ...indexes.map((index) => rangeOf(resource, index, parts)),
  ];
  const weigh = (access: Access): number => {
    if (directionOf(access, order) === undefined) return access.cost;
    return isLimited && access.cost > COST.indirect ? access.cost * IN_ORDER_AND_LIMITED : access.cost * 0.9;
  };
  return candidates.reduce((best, next) => (weigh(next) < weigh(best) ? next : best));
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

/** Finds the rows for one condition through maps, if that can be done. */
function lookupFor(resource: Resource, part: Condition): Access | undefined {
  if (part.kind === "related") {
    const inner = chooseAccess(part.relationship.target, part.where, [], false);
    const back = followBack(part.relationship);
    if (inner.cost > COST.indirect) return undefined;
    return merged(`${fullName(part.relationship)}, back from ${inner.label}`, COST.indirect, (run) =>
      rowsOf(inner, run).flatMap((row) => back(row, run).flat()),
    );
  }
  if (part.kind === "any") {
    const branches = part.of.map((branch) => chooseAccess(resource, branch, [], false));
    if (branches.some(({ cost }) => cost > COST.indirect)) return undefined;
    const label = [...new Set(branches.map((branch) => branch.label))].join(" or ") || `${resource.name}: nothing`;
    return merged(label, COST.indirect, (run) => branches.flatMap((branch) => rowsOf(branch, run)));
  }
  if (part.kind === "oneOf") {
    const { value, list } = part;
    const one = chooseAccess(
      resource,
      { kind: "compare", op: "eq", left: value, right: { kind: "parameter", type: value.type, index: 0 } },
      [],
      false,
    );
    if (one.cost > COST.indirect) return undefined;
    return merged(one.label, one.cost * COST.listed, (run) =>
      (run.values[list] as Json[]).flatMap((item) => rowsOf(one, { ...run, values: [item] })),
    );
  }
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

function merged(label: string, cost: number, find: (run: Run) => Row[]): Access {
  const open: Access["open"] = (_, run) => {
    const rows = [...new Set(find(run))];
    return rows.length > 0 ? [rows] : [];
  };
  return { label, open, fixed: [], sortedBy: [], cost };
}

function rowsOf({ open, locate }: Access, run: Run): Row[] {
  const rows: Row[] = [];
  scan(open(NO_ROW, run), locate && ((row) => locate(row, run, NO_ROW)), false, (row) => rows.push(row) > 0);
  return rows;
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
