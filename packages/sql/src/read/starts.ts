// The ways into a condition, for a planner that has to be told where to start.

import {
  type Column,
  type Condition,
  conjunctsOf,
  type ForeignKey,
  joinOf,
  ownColumn,
  type Relationship,
  type Resource,
  type Rows,
} from "@espalier/core/backend";
import type { CatalogIndex } from "../dialect/catalog.js";
import { caselessPart } from "../layout/index-facts.js";
import { columnIn, type Layout, type TableLayout, tableIn } from "../layout/layout.js";
import { hasOneForm } from "../render/frame.js";
import { fixedBy } from "../render/order.js";

/** A rough guess at how many rows a start finds. The fewest come first. */
export const RANK = { unique: 0, equal: 1, range: 3, scan: 6 };
const MOST_INNER_STARTS = 2;

export interface Start {
  readonly rank: number;
  /** The parts of the condition that it starts from. */
  readonly leads: readonly Condition[];
  /** As in a `Route`, for what lies inside the leads. */
  readonly hidden: readonly Condition[];
  readonly inward: readonly Condition[];
  readonly scanned: readonly Condition[];
  readonly rare: readonly Condition[];
  /** The columns by any of which its rows can come in order. */
  readonly sortedBy: readonly string[];
}

const OWN = { hidden: [], inward: [], scanned: [], rare: [] };

export function startsIn(layout: Layout, resource: Resource, where: Rows["where"]): Start[] {
  const parts = conjunctsOf(where);
  const table = tableIn(layout, resource);
  const starts = [
    ...table.found.indexes.flatMap((index) => startOn(layout, resource, index, parts) ?? []),
    ...parts.flatMap((part) => startsFrom(layout, resource, part)),
  ];
  return starts.sort((a, b) => a.rank - b.rank || b.leads.length - a.leads.length || b.rare.length - a.rare.length);
}

/** The column that an index could look a test's values up in. */
function testedBy(part: Condition): Column | undefined {
  if (part.kind === "compare") return part.right.kind === "parameter" ? ownColumn(part.left) : undefined;
  return part.kind === "oneOf" || part.kind === "isNull" || (part.kind === "like" && !part.ignoreCase)
    ? ownColumn(part.value)
    : undefined;
}

/** The names in the order that an index has them, with the key that follows them unsaid. */
function orderOf({ columns }: CatalogIndex, table: TableLayout, { key }: Resource): string[] {
  const stored = key.map((column) => columnIn(table, column).found);
  return [...columns, ...(table.isOwn || stored[0]?.counter ? stored.map(({ name }) => name) : [])];
}

function startOn(
  layout: Layout,
  resource: Resource,
  index: CatalogIndex,
  parts: readonly Condition[],
): Start | undefined {
  const table = tableIn(layout, resource);
  const nameOf = (column: Column | undefined): string | undefined => column && columnIn(table, column).found.name;
  const filtering = index.predicate ? parts.filter((part) => isInPredicate(layout, resource, index, part)) : [];
  if (index.predicate && filtering.length === 0) return undefined;
  const leads = [...filtering];
  const rare: Condition[] = [];
  let [fixed, listed] = [0, 0];
  for (const name of index.columns) {
    const tests = parts.filter((part) => nameOf(testedBy(part)) === name);
    leads.push(...tests);
    if (tests.some(fixedBy) && fixed === listed) fixed++;
    const equalities = tests.filter((part) => fixedBy(part) || part.kind === "oneOf");
    if (equalities.length === 0) break;
    rare.push(...equalities);
    listed++;
  }
  if (leads.length === 0) return undefined;
  const isUnique =
    index.isUnique &&
    listed === index.columns.length &&
    !leads.some((part) => part.kind === "isNull" && !filtering.includes(part));
  const rank = isUnique && !index.predicate ? RANK.unique : listed > 0 || index.predicate ? RANK.equal : RANK.range;
  return { ...OWN, rank, leads, rare, sortedBy: orderOf(index, table, resource).slice(fixed, fixed + 1) };
}

function isInPredicate(layout: Layout, resource: Resource, { predicate = "" }: CatalogIndex, part: Condition): boolean {
  const column = testedBy(part.kind === "not" ? part.of : part);
  const name = column && columnIn(tableIn(layout, resource), column).found.name;
  return name !== undefined && predicate.toLowerCase().includes(name.toLowerCase());
}

function startsFrom(layout: Layout, resource: Resource, part: Condition): Start[] {
  const table = tableIn(layout, resource);
  const column = part.kind === "like" && part.ignoreCase ? ownColumn(part.value) : undefined;
  if (column && caselessPart(layout, columnIn(table, column)))
    return [{ ...OWN, rank: RANK.equal, leads: [part], sortedBy: [] }];
  if (part.kind === "search") return table.search ? [{ ...OWN, rank: RANK.equal, leads: [part], sortedBy: [] }] : [];
  if (part.kind === "any") {
    const arms = part.of.map((arm) => [arm, startsIn(layout, resource, arm)[0]] as const);
    const found = arms.flatMap(([arm, start]) => (start ? [within(arm, start)] : []));
    const inward = found.flatMap((start) => start.inward);
    // A list of the related rows is quick to test against, even where another arm needs a scan.
    if (found.length < arms.length && inward.length === 0) return [];
    const rank = found.length < arms.length ? RANK.scan + 1 : Math.max(RANK.equal, ...found.map((start) => start.rank));
    return [
      {
        rank,
        leads: [part],
        inward,
        hidden: found.flatMap((start) => start.hidden),
        scanned: found.flatMap((start) => start.scanned),
        rare: found.flatMap((start) => start.rare),
        sortedBy: [],
      },
    ];
  }
  if (part.kind !== "related" || !joinsPlainly(layout, part.relationship)) return [];
  const { target } = part.relationship;
  const { own = resource.key } = joinOf(part.relationship) ?? {};
  const inner = startsIn(layout, target, part.where)
    .slice(0, MOST_INNER_STARTS)
    .map((start) => within(part.where, start));
  const names = own.map((one) => columnIn(table, one).found.name);
  // For each value of a list, the database reads only as far as the limit needs.
  const sortedBy =
    own !== resource.key
      ? table.found.indexes
          .filter(({ columns }) => columns[0] === names[0])
          .flatMap((index) => orderOf(index, table, resource)[names.length] ?? [])
      : names.slice(0, 1);
  const scan = { ...OWN, rank: RANK.scan, scanned: [part] };
  return (inner.length > 0 ? inner : [scan]).map((start) => ({
    ...start,
    rank: start.rank + 1,
    leads: [part],
    inward: [part, ...start.inward],
    rare: [part, ...start.rare],
    sortedBy,
  }));
}

/** The start, with the other parts of its condition hidden. */
export function within(where: Condition, start: Start): Start {
  return { ...start, hidden: [...start.hidden, ...conjunctsOf(where).filter((part) => !start.leads.includes(part))] };
}

/** Whether its columns can be compared as they are stored, from either side. */
function joinsPlainly(layout: Layout, relationship: Relationship): boolean {
  const { derivation, owner, target } = relationship;
  if (derivation?.kind === "walk") return true;
  const arePlain = (
    { table, columns, target: other }: Pick<ForeignKey, "table" | "columns" | "target">,
    others: readonly Column[] = other.key,
  ): boolean => {
    const [holder, pointed] = [tableIn(layout, table), tableIn(layout, other)];
    const mayCollate = [holder, pointed].some(({ found }) => layout.dialect.steering?.mayCollate(found));
    return columns.every(
      (column, i) =>
        columnIn(holder, column).codec.storedAs === columnIn(pointed, others[i] as Column).codec.storedAs &&
        !(mayCollate && column.type === "string" && !holder.isOwn),
    );
  };
  if (derivation)
    return (
      derivation.own.every((column) => hasOneForm(columnIn(tableIn(layout, owner), column))) &&
      arePlain({ table: owner, columns: derivation.own, target }, derivation.other)
    );
  const { link } = relationship;
  return (link.kind === "junction" ? [link.near, link.far] : [link.foreignKey]).every((foreignKey) =>
    arePlain(foreignKey),
  );
}
