import {
  ALWAYS,
  type Column,
  type Condition,
  type Derivation,
  type Hop,
  hopBack,
  hopOver,
  joinOf,
  type Resource,
  type Walk,
} from "@espalier/core/backend";
import type { Sql } from "../dialect/dialect.js";
import { isLeading } from "../layout/index-facts.js";
import { columnIn, tableIn } from "../layout/layout.js";
import { conditionSql } from "./condition.js";
import { Frame, From, matching, read, readingAlike } from "./frame.js";
import { impliedFilters } from "./partial-indexes.js";
import type { Route } from "./route.js";
import type { Statement } from "./statement.js";
// Derived relationships, as tests of whether one row leads to another.

/** `end` is a row of the target, to which nothing can be joined. */
export function leadsToSql(start: Frame, derivation: Derivation, end: Frame, target: Resource): Sql {
  if (derivation.kind === "join") return readingAlike(end, derivation.other, start, derivation.own);
  const { hops, repeats, where } = derivation;
  const [first, ...further] = hops as [Hop, ...Hop[]];
  const join =
    further.length === 0 && !repeats && !first.relationship.derivation ? joinOf(first.relationship) : undefined;
  if (join)
    return [
      matching(end, join.other, start, join.own),
      ...tested(start, first.before),
      ...tested(end, first.after),
    ].join(" AND ");

  const opened = start.open(first.relationship);
  const pass = passFrom(start, opened, repeats ? hintFor(start.statement, opened) : undefined, hops);
  const { isAmong } = start.statement.dialect.values;
  const reached = reachedSql(pass, derivation, target);
  const key = target.key.map((column) => end.stored(column).sql);
  return [isAmong?.(key, reached) ?? `(${key.join(", ")}) IN (${reached})`, ...tested(end, where)].join(" AND ");
}

/** Finds the related rows that match once, and walks back from them all. */
export function leadsToMatchSql(
  start: Frame,
  { relationship, where }: Condition & { kind: "related" },
  route: Route,
): Sql {
  const { before, relationship: back } = hopBack(hopOver(relationship, where));
  const matches = Frame.scanning(start.statement, relationship.target);
  matches.route = route;
  const tests = [
    ...(matches.tick ? [matches.tick] : []),
    ...tested(matches, before),
    ...impliedFilters(matches, relationship.target, where),
  ];
  const walk = back.derivation as Walk;
  const key = relationship.owner.key.map((column) => start.stored(column).sql);
  const reached = reachedSql({ first: matches, tests, hops: walk.hops }, walk, relationship.owner);
  const { asFew } = start.statement.dialect.values;
  return `(${key.join(", ")}) IN (${asFew && key.length === 1 ? asFew(reached) : reached})`;
}

/** Selects, by the relationship's index, the key of each row that is linked to a match, once for each link. */
export function linkedToMatchSql(statement: Statement, { relationship, where }: Condition & { kind: "related" }): Sql {
  const { owner, target } = relationship;
  const matches = Frame.scanning(statement, target);
  const hops = [hopBack(hopOver(relationship))];
  return stepSql({ first: matches, tests: tested(matches, where), hops }, owner, owner.key);
}

/** A SELECT that has its first table, and the hops that are left to join. */
interface Pass {
  readonly first: Frame;
  readonly tests: readonly Sql[];
  readonly hops: readonly Hop[];
}

type Opened = ReturnType<Frame["open"]>;

/** A pass whose first hop starts from a row outside it. */
function passFrom(start: Frame, { frame, link }: Opened, hint: Sql | undefined, [hop, ...hops]: readonly Hop[]): Pass {
  const { before, after } = hop as Hop;
  return {
    first: frame,
    tests: [link, ...(hint ? [hint] : []), ...tested(start, before), ...tested(frame, after)],
    hops,
  };
}

/** Where some rows have very many children, a planner would otherwise read the whole table at every level. */
function hintFor({ layout, dialect }: Statement, { lookup }: Opened): Sql | undefined {
  if (!lookup) return undefined;
  const [column, value] = lookup;
  const { storedAs, probe } = column.layout.codec;
  const isSought = probe && storedAs === value.layout.codec.storedAs && isLeading(layout, column.layout, []);
  return isSought ? dialect.rarelyEquals?.(column.sql, value.sql) : undefined;
}

/** One pass of a walk that repeats. */
function stepSql(pass: Pass, target: Resource, columns: readonly Column[]): Sql {
  const { first, tests, hops } = pass;
  const { statement } = first;
  const opened = statement.dialect.rarelyEquals && hops[0] && first.open(hops[0].relationship);
  const hint = opened && hintFor(statement, opened);
  if (!opened || !hint) return passSql(pass, target, columns);
  const { cells, from, where } = partsOfPass(passFrom(first, opened, hint, hops), target, columns);
  return statement.dialect.lookUpEach(String(first.from), cells, from, where.join(" AND ")) + whereOf(tests);
}

const whereOf = (tests: readonly Sql[]): Sql => (tests.length > 0 ? ` WHERE ${tests.join(" AND ")}` : "");

function tested(frame: Frame, condition: Condition): Sql[] {
  return condition === ALWAYS ? [] : [conditionSql(frame, condition)];
}

/** Selects the keys of what a walk reaches. UNION ends it on a cycle. */
function reachedSql(pass: Pass, { hops, repeats }: Walk, target: Resource): Sql {
  if (!repeats) return passSql(pass, target, target.key);
  const { statement } = pass.first;
  // With the columns that the next hop starts from, each row is looked up only once on the way.
  const carried = [...new Set([...target.key, ...(joinOf((hops[0] as Hop).relationship)?.own ?? [])])];
  const [name, names] = [statement.newAlias(), carried.map((_, i) => `c${i}`)];
  const first = soFar(statement, name, target, carried);
  const tick = statement.tick(
    { table: undefined, alias: name, columns: [`${name}.c0`], isNumbered: false, weight: 1 },
    false,
  );
  const onwards = stepSql({ first, tests: tick ? [tick] : [], hops }, target, carried);
  const key = names.slice(0, target.key.length).join(", ");
  // A planner multiplies its guess at every level, and spends more on compiling so dear a plan than on running it.
  const start = stepSql(pass, target, carried);
  const seed = statement.dialect.asFewRows?.(start, names) ?? start;
  return `WITH RECURSIVE ${name} (${names.join(", ")}) AS (${seed} UNION ${onwards}) SELECT ${key} FROM ${name}`;
}

function passSql(pass: Pass, target: Resource, columns: readonly Column[]): Sql {
  const { cells, from, where } = partsOfPass(pass, target, columns);
  return `SELECT ${cells} FROM ${from}${whereOf(where)}`;
}

/** Each cell is as the target's own table has it, though it may come from a junction. */
function partsOfPass(
  { first, tests, hops }: Pass,
  target: Resource,
  columns: readonly Column[],
): { cells: Sql; from: Sql; where: Sql[] } {
  const all = [...tests];
  const last = hops.reduce((frame, { before, relationship, after }) => {
    all.push(...tested(frame, before));
    const next = frame.join(relationship);
    all.push(...tested(next, after));
    return next;
  }, first);
  const cells = columns.map((column) => {
    const [stored, { codec }] = [last.stored(column), columnIn(tableIn(first.statement.layout, target), column)];
    return stored.layout.codec.storedAs === codec.storedAs ? stored.sql : (codec.probe ?? codec.write)(read(stored));
  });
  return { cells: cells.join(", "), from: String(first.from), where: all };
}

/** A row that the walk has reached. Its table is joined only if more is read of it than the walk carries. */
function soFar(statement: Statement, name: Sql, target: Resource, carried: readonly Column[]): Frame {
  const [table, alias, from] = [tableIn(statement.layout, target), statement.newAlias(), new From(() => name)];
  const whole = Frame.inPlace(statement, target, alias);
  let isJoined = false;
  const frame = new Frame(statement, from, (column) => {
    isJoined ||= !carried.includes(column);
    return carried.includes(column)
      ? { sql: `${name}.c${carried.indexOf(column)}`, layout: columnIn(table, column) }
      : whole.stored(column);
  });
  const join = ` JOIN ${table.sql} AS ${alias} ON ${matching(whole, target.key, frame, target.key)}`;
  from.joins.push(() => (isJoined ? join : ""));
  return frame;
}
