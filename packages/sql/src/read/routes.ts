import {
  all,
  type Column,
  type Condition,
  conjunctsOf,
  entryColumns,
  isById,
  isRepeated,
  ownColumn,
  type Plan,
  type Resource,
  type Rows,
  reachOf,
  sameColumns,
  type Table,
} from "@espalier/core/backend";
import { canBeSought, isIndexed, isLeading } from "../layout/index-facts.js";
import { columnIn, type Layout, tableIn } from "../layout/layout.js";
import { fixedBy, leadingColumn } from "../render/order.js";
import { plainRoute, type Route } from "../render/route.js";
import { isOnShards } from "../render/shards.js";
import { RANK, type Start, startsIn, within } from "./starts.js";

const MOST_STARTS = 3;
const MOST_ARMS = 8;

export type TopRows = Rows & { readonly source: { readonly resource: Resource } };

/** The rows that the plan starts from. */
export function topRows({ lists: [list] }: Plan): TopRows {
  let { rows } = list;
  while (rows.source.kind === "groups") rows = rows.source.input;
  return rows as TopRows;
}

/** The routes that are worth racing, with the planner's own first. One or none, if it has no real choice. */
export function routesToRace(layout: Layout, plan: Plan): Route[] {
  const rows = topRows(plan);
  const { source, where, order, limit } = rows;
  if (isById(rows)) return [];
  const starts = startsIn(layout, source.resource, where);
  if (starts.length === 0 || starts[0]?.rank === RANK.unique) return [];
  const table = tableIn(layout, source.resource);
  const first = order[0] && ownColumn(order[0].value);
  const isInOrder = ({ sortedBy }: Start): boolean => !!first && sortedBy.includes(columnIn(table, first).found.name);
  const routeOf = (start: Start, hidesOrder: boolean): Route => {
    const { hidden, inward, scanned, rare } = within(where, start);
    return {
      where,
      hidden: new Set(hidden),
      inward: new Set(inward),
      scanned: new Set(scanned),
      rare: new Set(rare),
      hidesOrder,
    };
  };
  // A start that has all of another's leads finds a part of its rows.
  const isOutdone = (start: Start, i: number): boolean =>
    start.inward.length === 0 &&
    starts.some(
      (other, j) =>
        j !== i &&
        start.leads.every((lead) => other.leads.includes(lead)) &&
        (isInOrder(other) || !isInOrder(start)) &&
        (j < i || other.leads.length > start.leads.length || isInOrder(other) !== isInOrder(start)),
    );
  const kept = starts.filter((start, i) => !isOutdone(start, i)).slice(0, MOST_STARTS);
  const routes = kept.map((start) => routeOf(start, order.length > 0 && !isInOrder(start)));

  const walked = limit && leadingColumn(layout, { ...rows, where: all([]) });
  const listed = kept.find(({ inward }) => inward.length > 0);
  if (walked && canBeSought(layout, walked) && !kept.some((start) => isInOrder(start) && start.inward.length === 0)) {
    const walk = { rank: RANK.scan, leads: [], hidden: [], inward: [], scanned: [], rare: [], sortedBy: [] };
    const hasTotal = plan.lists.slice(1).some((list) => list.rows.source.kind === "groups");
    if (hasTotal) routes.push({ ...routeOf(walk, false), forTotal: routeOf(kept[0] as Start, false) });
    routes.push(routeOf(walk, false));
    if (listed && !isInOrder(listed)) routes.push(routeOf({ ...listed, leads: [] }, false));
  }
  if (routes.length > 1 || listed) return [plainRoute(where), ...routes];
  return routes.map(({ rare }) => ({ ...plainRoute(where), rare }));
}

/** For a planner that can start from either side of a relationship, but not inside an OR, and not of one that repeats, and that may misjudge a tag. */
export function helpedRoute(layout: Layout, rows: TopRows): Route | undefined {
  const inward = isById(rows) ? [] : repeatsIn(rows.where);
  const split = splitRoute(layout, rows) ?? linksRoute(layout, rows);
  return inward.length > 0 ? { ...(split ?? plainRoute(rows.where)), inward: new Set(inward) } : split;
}

function repeatsIn(condition: Condition): Condition[] {
  if (condition.kind === "all" || condition.kind === "any") return condition.of.flatMap(repeatsIn);
  if (condition.kind === "not") return repeatsIn(condition.of);
  if (condition.kind !== "related") return [];
  return [...(isRepeated(condition.relationship) ? [condition] : []), ...repeatsIn(condition.where)];
}

function splitRoute(layout: Layout, rows: TopRows): Route | undefined {
  const { source, where } = rows;
  const parts = conjunctsOf(where);
  const table = tableIn(layout, source.resource);
  // An arm that needs a scan might keep the others waiting, where together they soon fill a limit.
  const isQuick = (arm: Condition): boolean =>
    conjunctsOf(arm).some((part) => {
      const value = part.kind === "compare" ? part.left : "value" in part ? part.value : undefined;
      const inner = value?.kind === "fromJson" ? value.of : value;
      const column = inner?.kind === "jsonPath" ? inner.of : inner;
      if (column?.kind !== "column") return part.kind === "related" || part.kind === "search";
      return column.via.length > 0 || isIndexed(layout, columnIn(table, column.column));
    });
  for (const part of isById(rows) ? [] : parts) {
    const arms = armsOf(part);
    const crosses = arms.some((arm) => reachOf(arm) === "other rows");
    if (arms.length < 2 || arms.length > MOST_ARMS || !crosses || (rows.limit && !arms.every(isQuick))) continue;
    return { ...plainRoute(where), arms: arms.map((arm) => all(parts.map((other) => (other === part ? arm : other)))) };
  }
  return undefined;
}

/** For the first rows that a junction links to a few named resources. A planner knows only how many links those have on average. */
function linksRoute(layout: Layout, rows: TopRows): Route | undefined {
  const { source, where, limit } = rows;
  const leads = (table: Table, column: Column): boolean =>
    isLeading(layout, columnIn(tableIn(layout, table), column), []);
  const namesFew = (target: Resource, test: Condition): boolean => {
    const column = test.kind === "oneOf" ? ownColumn(test.value) : test.kind === "compare" ? fixedBy(test) : undefined;
    const uniques = [target.key, ...target.indexes.filter(({ unique }) => unique).map(entryColumns)];
    return column !== undefined && uniques.some((each) => sameColumns(each, [column])) && leads(target, column);
  };
  const isByLinks = (part: Condition): part is Condition & { kind: "related" } => {
    if (part.kind !== "related" || part.relationship.derivation) return false;
    const { link, target } = part.relationship;
    return (
      link.kind === "junction" &&
      leads(link.far.table, link.far.columns[0] as Column) &&
      !isOnShards(layout, [link.far.table, source.resource, target]) &&
      conjunctsOf(part.where).some((test) => namesFew(target, test))
    );
  };
  const byLinks =
    limit &&
    layout.dialect.values.asFew &&
    source.resource.key.length === 1 &&
    !isById(rows) &&
    conjunctsOf(where).find(isByLinks);
  return byLinks ? { ...plainRoute(where), byLinks, forTotal: plainRoute(where) } : undefined;
}

function armsOf(condition: Condition): Condition[] {
  if (condition.kind === "any") return condition.of.flatMap(armsOf);
  if (condition.kind !== "related" || isRepeated(condition.relationship)) return [condition];
  const parts = conjunctsOf(condition.where);
  for (const part of parts) {
    const arms = armsOf(part);
    if (arms.length > 1 && reachOf(part) === "other rows")
      return arms.map((arm) => ({ ...condition, where: all(parts.map((other) => (other === part ? arm : other))) }));
  }
  return [condition];
}
