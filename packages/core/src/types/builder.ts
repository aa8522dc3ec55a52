import type { CheckBound, CheckGroup, CheckOrder, CheckSelect, Group, Order, Query, Select } from "./query.js";
import type { Result, SelectedNames } from "./result.js";
import type { Get, IsLoose, Schema } from "./schema.js";
import type { QueryOptions } from "./store.js";
import type { CheckWhere, Where } from "./where.js";

type Checked<S extends Schema, Check> = NoInfer<IsLoose<S> extends true ? unknown : Check>;
type Outputs<S extends Schema, T, Shape> = SelectedNames<S, T, Get<Shape, "select", "*">>;

/** Builds a query in steps. Each step gives a new builder. To name a computed key, call `select` first. */
export interface Builder<in out S extends Schema, in out T, in out Shape = unknown> {
  /** Adds a condition to those so far. */
  where<const W extends Where<S, T>>(
    where: W & Checked<S, CheckWhere<S, T, Outputs<S, T, Shape>, W>>,
  ): Builder<S, T, Shape>;
  /** Adds keys after those so far. */
  order<const O extends Order<S, T>>(
    order: O & Checked<S, CheckOrder<S, T, Outputs<S, T, Shape>, O>>,
  ): Builder<S, T, Shape>;
  after<const B extends object>(
    values: B & Checked<S, CheckBound<S, T, Outputs<S, T, Shape>, B>>,
  ): Builder<S, T, Shape>;
  before<const B extends object>(
    values: B & Checked<S, CheckBound<S, T, Outputs<S, T, Shape>, B>>,
  ): Builder<S, T, Shape>;
  limit(limit: number): Builder<S, T, Shape>;
  offset(offset: number): Builder<S, T, Shape>;
  select<const X extends Select<S, T>>(
    select: X & Checked<S, CheckSelect<S, T, unknown, X>>,
  ): Builder<S, T, { readonly select: X }>;
  group<const G extends Group<S, T>>(
    group: G & Checked<S, CheckGroup<S, T, unknown, G>>,
  ): Builder<S, T, { readonly group: G }>;
  /** Runs the query. */
  run(options?: QueryOptions): Promise<Result<S, Shape, T>>;
  /** The plain query, which `query`, `first`, `page` and `stream` all take. */
  toJSON(): Pick<Query<S, T>, "type" | "where" | "order" | "limit"> & Shape;
}
