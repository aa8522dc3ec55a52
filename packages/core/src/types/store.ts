import type { Tracer } from "../base/tracing.js";
import type { Limits } from "../input/limits.js";
import type { Builder } from "./builder.js";
import type { Explanation, TransactionMode } from "./modes.js";
import type { CheckPolicy, Hiding, Policy, RestrictOptions } from "./policy.js";
import type { CheckOrder, CheckQuery, Order, Query } from "./query.js";
import type { Result, ResultItem } from "./result.js";
import type { Empty, GivenId, Id, IsLoose, Plain, Schema, TypeName } from "./schema.js";
import type { Trackers } from "./tracker.js";
import type { PrecompiledValidator, Validator } from "./validator.js";
import type { CheckWhere, Where } from "./where.js";
import type {
  BulkOptions,
  CheckComputations,
  CheckNewRow,
  CheckOptions,
  CheckPartialRow,
  CheckRowWithId,
  Computations,
  Counted,
  CreateManyOptions,
  Data,
  Dump,
  Entry,
  FlatTree,
  IfBy,
  NewRow,
  PlainRef,
  Ref,
  ResourceInput,
  Skipped,
  Tree,
  Unless,
  UpdateOptions,
  WriteOptions,
  Written,
} from "./write.js";

type SourceRows<Row> = Iterable<Row> | AsyncIterable<Row>;

/** The settings that every store takes. */
export interface StoreConfig<in out S extends Schema = Schema> {
  /** Loaded once, when the store is first created. */
  readonly initialData?: Data<S> | undefined;
  /** An Ajv instance to check attributes with, in place of the store's own, or what `espalier validators` has written. */
  readonly validator?: Validator | PrecompiledValidator | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** Gives the time for `auto` attributes. The default is the clock's. */
  readonly now?: (() => Date) | undefined;
  /** Serves read-only types from elsewhere. Each function is called once for each call that needs its rows. */
  readonly sources?:
    | { readonly [T in TypeName<S>]?: () => SourceRows<NewRow<S, T>> | PromiseLike<SourceRows<NewRow<S, T>>> }
    | undefined;
  /** How many milliseconds a call waits for its turn, or retries, before it ends in `timeout`. Default 10,000. */
  readonly lockTimeout?: number | undefined;
  /** How many milliseconds one read may take, before it ends in `timeout`. By default there is no limit. */
  readonly queryTimeout?: number | undefined;
  /** An OpenTelemetry tracer, which gets a span for each call and each statement. No span holds a value. */
  readonly tracer?: Tracer | undefined;
}

/** The part of an `AbortSignal` that a store uses. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** The last argument of a read. */
export interface ReadOptions {
  /** Ends the call in `timeout` when it is aborted. */
  readonly signal?: Signal | undefined;
}

/** The last argument of `query` and `first`. */
export interface QueryOptions extends ReadOptions {
  /** In a transaction: keeps other writers off the top-level rows until it ends. */
  readonly lock?: boolean | undefined;
}

/** How a transaction runs. An aborted `signal` rolls it back. */
export interface TransactionOptions extends TransactionMode, ReadOptions {}

/** Which page to read. */
export interface PageOptions extends ReadOptions {
  /** The `next` of an earlier page. */
  readonly after?: string | null | undefined;
  /** The `previous` of an earlier page. */
  readonly before?: string | null | undefined;
  /** How many results come before the page. It takes the place of a cursor. */
  readonly offset?: number | undefined;
  /** Also count the results on all pages. */
  readonly total?: boolean | undefined;
}

/** Some results, and cursors to those around them. A cursor is null when there is nothing beyond. */
export interface Page<Item> {
  items: Item[];
  next: string | null;
  previous: string | null;
  total?: number;
}

/** A query's result now, and after each commit that changes it. Each subscriber, and each loop over it, gets results of its own. */
export interface LiveQuery<Result> extends AsyncIterable<Result> {
  /** Gives a function that stops it. Without `onError`, an error is an unhandled rejection. `onEnd` runs once nothing more can come. */
  subscribe(onResult: (result: Result) => void, onError?: (error: unknown) => void, onEnd?: () => void): () => void;
}

interface Bulk<in out S extends Schema, in out T, in out W, in out R> {
  readonly type: T;
  readonly where?: W & NoInfer<IsLoose<S> extends true ? unknown : CheckWhere<S, T, unknown, W>>;
  /** The order in which the rows are picked, and given. */
  readonly order?: R & NoInfer<IsLoose<S> extends true ? unknown : CheckOrder<S, T, unknown, R>>;
  /** Changes only this many of the matches. */
  readonly limit?: number;
  /** Allows a missing `where`, or one that holds whatever the data is. */
  readonly all?: boolean | undefined;
}

interface BulkChange<in out S extends Schema, in out T, in out O, in out Row, in out C> {
  readonly set?: CheckPartialRow<S, T, O, Row>;
  /** Sets fields from expressions over each stored row. */
  readonly compute?: C & NoInfer<IsLoose<S> extends true ? unknown : CheckComputations<S, T, C>>;
}

type OfType<T> = { readonly type: T };
// Behind `infer`, the compiler leaves the check alone until it knows `Given`, which saves a quarter of its work.
type Checked<Given, Check> = [Given] extends [Check] ? Given : [Check] extends [infer Hidden] ? Hidden : never;
// A method with two forms would report a mistake against both. So each form infers `Form` only from a first argument of
// the other, through a branch that is never taken. It then asks for more arguments, and the compiler passes it over.
type Named<Argument, Form> = Argument & ([NoInfer<Form>] extends [never] ? { readonly type: Form } : unknown);
type Whole<Argument, Form> = Argument & ([NoInfer<Form>] extends [never] ? { readonly length: Form } : unknown);
type Listed<Argument, Form> = Argument &
  ([NoInfer<Form>] extends [never] ? { readonly type: Form } | { readonly charAt: Form } : unknown);
type OnlyIfUnknown<Form> = unknown extends Form ? [] : [never, never, never];
type NotCounted = Exclude<keyof Query, "type" | "where" | "ids">;
type NotPaged = "id" | "offset" | "after" | "before";

/** The methods that stores, transactions and restricted stores all have. */
export interface Calls<in out S extends Schema> {
  /** Runs a query. With `id` it gives one result or null, and otherwise a list. */
  query<T extends keyof S["resources"] & string, const Q extends object = Query<S, T>>(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q>>,
    options?: QueryOptions,
  ): Promise<Result<S, Q, T>>;
  /** The query's first result, or null. */
  first<T extends keyof S["resources"] & string, const Q extends object = Query<S, T>>(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q>>,
    options?: QueryOptions,
  ): Promise<ResultItem<S, T, Q> | null>;
  /** How many resources match. */
  count<T extends keyof S["resources"] & string, const Q extends object = Query<S, T>>(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q, NotCounted>>,
    options?: ReadOptions,
  ): Promise<number>;
  /** One page of a query that has a `limit`. */
  page<
    T extends keyof S["resources"] & string,
    const Q extends object = Query<S, T>,
    const O extends PageOptions = Empty,
  >(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q, NotPaged>>,
    options?: O,
  ): Promise<Page<ResultItem<S, T, Q>> & (O extends { total: true } ? { total: number } : unknown)>;
  /** The query's results, read in batches. It is a snapshot only inside a transaction. */
  stream<T extends keyof S["resources"] & string, const Q extends object = Query<S, T>>(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q>>,
    options?: ReadOptions,
  ): AsyncIterable<ResultItem<S, T, Q>>;
  /** Follows a query's result. */
  watch<T extends keyof S["resources"] & string, const Q extends object = Query<S, T>>(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q>>,
  ): LiveQuery<Result<S, Q, T>>;
  /** Starts a query to build in steps. */
  from<T extends keyof S["resources"] & string>(type: T): Builder<S, T>;

  /** Creates a resource. */
  create<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "if" | "by"> = never,
    Row = never,
    Form = unknown,
  >(
    type: Named<T, Form>,
    row: CheckNewRow<S, T, O, Row>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;
  create<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "if" | "by"> = never,
    Form = unknown,
  >(
    resource: Whole<
      OfType<T> & NoInfer<Unless<O, ResourceInput<S, T, "create">, ResourceInput<Schema, T, "create">>>,
      Form
    >,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;

  /** Changes the fields that it names. */
  update<
    T extends keyof S["resources"] & string,
    const O extends UpdateOptions<S, T> & CheckOptions<S, T, O, never, "compute"> = never,
    const Row = never,
    Form = unknown,
  >(
    type: Named<T, Form>,
    row: CheckRowWithId<S, T, O, Row>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;
  update<
    T extends keyof S["resources"] & string,
    const O extends UpdateOptions<S, T> & CheckOptions<S, T, O, never, "compute"> = never,
    Form = unknown,
  >(
    resource: Whole<
      OfType<T> &
        NoInfer<
          Unless<
            O,
            ResourceInput<S, T, IfBy<O, "upsert", "update">>,
            ResourceInput<Schema, T, IfBy<O, "upsert", "update">>
          >
        >,
      Form
    >,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;

  /** Updates the resource if it exists, and creates it otherwise. */
  upsert<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O> = never,
    Form = unknown,
    const Row = never,
  >(
    type: Named<T, Form>,
    row: CheckPartialRow<S, T, O, Row>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;
  upsert<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O> = never,
    Form = unknown,
  >(
    resource: Whole<
      OfType<T> & NoInfer<Unless<O, ResourceInput<S, T, "upsert">, ResourceInput<Schema, T, "upsert">>>,
      Form
    >,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;

  /** Deletes a resource, if it exists, and applies each `onDelete`. */
  delete<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "only" | "except"> = never,
    Form = unknown,
  >(
    type: Named<T, Form>,
    id: NoInfer<IfBy<O, Entry<S, T, O>, GivenId<S, T>>>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O, PlainRef<S, T> | IfBy<O, null, never>, null>>;
  delete<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "only" | "except"> = never,
    Form = unknown,
  >(
    ref: Whole<OfType<T> & NoInfer<IfBy<O, ResourceInput<S, T, "upsert">, Ref<S, T>>>, Form>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O, PlainRef<S, T> | IfBy<O, null, never>, null>>;

  /** Upserts whole trees of resources, and returns their roots. */
  merge<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "by"> = never,
    Form = unknown,
  >(
    trees: Listed<readonly (OfType<T> & NoInfer<T extends unknown ? Tree<S, T> : never>)[], Form>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<(T extends unknown ? Written<S, T, O> : never)[]>;
  merge<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "by"> = never,
    Form = unknown,
  >(
    tree: Whole<OfType<T> & NoInfer<Tree<S, T>>, Form>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Written<S, T, O>>;

  merge<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O, "by"> = never,
    Given = never,
    Form = unknown,
  >(
    type: Named<T, Form>,
    trees: [T] extends [never]
      ? Given
      : NoInfer<Given extends readonly unknown[] ? readonly Unless<O, FlatTree<S, T>>[] : Unless<O, FlatTree<S, T>>>,
    options?: O,
    ...otherForm: OnlyIfUnknown<Form>
  ): Promise<Given extends readonly unknown[] ? Written<S, T, O>[] : Written<S, T, O>>;
  /** Creates many resources, and returns their ids in the same order. */
  createMany<
    T extends keyof S["resources"] & string,
    const O extends CreateManyOptions<S, T> & CheckOptions<S, T, O, "if" | "by", "skipExisting"> = never,
    Row = never,
  >(
    type: T,
    rows: readonly CheckNewRow<S, T, O, Row>[],
    options?: O,
  ): Promise<(Written<S, T, O, Id<S, T>> | Skipped<O>)[]>;
  /** Upserts many resources in order, and returns their ids. */
  upsertMany<
    T extends keyof S["resources"] & string,
    const O extends WriteOptions<S, T> & CheckOptions<S, T, O> = never,
    const Row = never,
  >(type: T, rows: readonly CheckPartialRow<S, T, O, Row>[], options?: O): Promise<Written<S, T, O, Id<S, T>>[]>;
  /** Makes the same change to each resource that matches. It returns their number, or with `select`, the resources. */
  updateMany<
    T extends keyof S["resources"] & string,
    const W extends Where<S, T> = Where<S, T>,
    const O extends BulkOptions<S, T> & CheckOptions<S, T, O, "if" | "by", "skipLocked"> = never,
    const R extends Order<S, T> = never,
    const C extends Computations<S, T> = never,
    const Row = never,
  >(change: Bulk<S, T, W, R> & BulkChange<S, T, O, Row, C>, options?: O): Promise<Counted<S, T, O>>;
  /** Deletes each resource that matches. It returns their number, or with `select`, the resources. */
  deleteMany<
    T extends keyof S["resources"] & string,
    const W extends Where<S, T> = Where<S, T>,
    const O extends BulkOptions<S, T> & CheckOptions<S, T, O, "if" | "by" | "only" | "except", "skipLocked"> = never,
    const R extends Order<S, T> = never,
  >(change: Bulk<S, T, W, R>, options?: O): Promise<Counted<S, T, O>>;

  /** Upserts flat rows of any types, in any order. */
  load(data: Data<S>): Promise<void>;
  /** Every resource, as flat rows from one snapshot. */
  dump(options?: ReadOptions): Promise<Plain<Dump<S>, S>>;

  /** A store that can do only what the policy allows. It is cheap enough to make for each request. */
  restrict<const P extends Policy<S>>(
    policy: Checked<P, CheckPolicy<S, P>>,
    options?: RestrictOptions,
  ): RestrictedStore<Hiding<S, P>>;
  /** On a transaction: runs the callback once the outermost one has committed, and never otherwise. */
  afterCommit(callback: () => unknown): void;
  /** Sets the store up now, instead of at its first call. */
  ready(): Promise<void>;
}

/** A store, a transaction or a restricted store, for code that works with any of them. */
export interface AnyStore<in out S extends Schema = Schema> extends Calls<S> {
  /** As on a store. */
  transaction<R>(callback: (tx: AnyStore<S>) => R | Promise<R>, options?: TransactionOptions): Promise<R>;
}

/** Reads and writes the resources that a schema describes. Every store, and every transaction, has these methods. `Extras` is what its transactions have besides. */
export interface Store<in out S extends Schema = Schema, Extras = unknown> extends Calls<S> {
  /** Says how the query would run. */
  explain<T extends keyof S["resources"] & string, const Q extends object = Query<S, T>>(
    query: OfType<T> & Checked<Q, CheckQuery<S, T, Q>>,
  ): Promise<Explanation>;
  readonly trackers: Trackers<S>;
  /**
   * Runs the callback's calls on `tx` all together, or not at all. After a PostgreSQL conflict the
   * callback runs again. On a transaction, this makes a savepoint.
   */
  transaction<R>(callback: (tx: Store<S, Extras> & Extras) => R | Promise<R>, options?: TransactionOptions): Promise<R>;
  /** Stops the live queries, and releases what the store holds. The caller's connection stays open. */
  close(): Promise<void>;
}

/** A store under a policy. Rows that the policy doesn't let it read don't exist for it. */
export interface RestrictedStore<in out S extends Schema = Schema> extends Calls<S> {
  /** As on a store. `tx` has the same policy. */
  transaction<R>(callback: (tx: RestrictedStore<S>) => R | Promise<R>, options?: TransactionOptions): Promise<R>;
  /** Stops its own live queries. The store that it came from stays open. */
  close(): Promise<void>;
}
