// Lists the ways to find a type's rows. Each gives every row that can match, and the whole
// condition is still tested on each, so the choice changes only the speed.

import {
  type Column,
  type Condition,
  comparatorFor,
  conjunctsOf,
  entryColumns,
  fullName,
  type Json,
  type KeyToken,
  type OrderKey,
  obtain,
  ownColumn,
  type Relationship,
  type Resource,
  type Row,
} from "@espalier/core/backend";
import { type Access, COST, directionOf, indexLabel, type Locate, rowsOf } from "./access.js";
import { compileCondition } from "./condition.js";
import { followAll, followBack } from "./follow.js";
import { partOf, rangeOf } from "./index-ranges.js";
import { type Run, storedIn, type Test, visit } from "./run.js";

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
  const { derivation, owner, target } = relationship;
  const label = `relationship ${fullName(relationship)}`;
  const byId: Access = { label, open: followAll(relationship), fixed: [], sortedBy: target.key, cost: COST.equal };
  if (derivation || relationship.link.kind !== "inverse") return byId;
  const fixed = relationship.link.foreignKey.columns;
  const locate = fixed
    .map(({ slot, type }, i): Locate => {
      const [compare, own] = [comparatorFor(type), (owner.key[i] as Column).slot];
      return (row, _, parent) => (row[slot] === null ? 1 : compare(row[slot] as Json, parent[own] as Json));
    })
    .reduce((first, next) => (row, run, parent) => first(row, run, parent) || next(row, run, parent));
  const indexed = target.indexes
    .map(entryColumns)
    .filter((columns) => fixed.every((column, i) => columns[i] === column))
    .map((columns): Access => {
      const open: Access["open"] = (_, run) => storedIn(run, target).sortedBy(columns).chunks;
      const sortedBy = [...new Set([...columns, ...target.key])].slice(fixed.length);
      return { label: `${label} by ${indexLabel(columns)}`, open, locate, fixed, sortedBy, cost: COST.equal };
    });
  return [byId, ...indexed].find((access) => directionOf(access, order)) ?? byId;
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
          add(
            back(
              rowsOf(inner, run).filter((row) => test?.(row, run)),
              run,
            ),
          );
        }),
      );
  }
  if (part.kind === "search" && part.of.every(ownColumn)) {
    const found = merged(`${resource.name} by search`, [], (run, add) => {
      for (const rows of storedIn(run, resource)
        .words()
        .candidates(run.values[part.text] as string[]))
        add(rows);
    });
    return [found];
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
