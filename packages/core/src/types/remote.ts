import type { READS, WRITES } from "../base/methods.js";
import type { Order, Query } from "./query.js";
import type { Result, ResultItem } from "./result.js";
import type { GivenId, Id, Schema, TypeName } from "./schema.js";
import type { Calls, Page, PageOptions } from "./store.js";
import type { Where } from "./where.js";
import type {
  BulkOptions,
  Computations,
  Counted,
  CreateManyOptions,
  Data,
  FlatTree,
  IfBy,
  NewRow,
  PartialRow,
  PlainRef,
  Skipped,
  Tree,
  UpdateOptions,
  WriteOptions,
  Written,
} from "./write.js";

type Method = (typeof READS | typeof WRITES)[number] | "stream" | "watch" | "from" | "ready";

/** A store at the other end of an HTTP handler. */
export interface RemoteStore<in out S extends Schema = Schema> extends Pick<Calls<S>, Method> {
  /** Runs the calls in order, in one transaction, and gives their results. An error's `path` starts with its call's place. */
  batch<const List extends readonly BatchCall<S>[]>(
    calls: List,
  ): Promise<{ -readonly [Place in keyof List]: BatchResult<S, List[Place]> }>;
  /** Stops its live queries. Later calls are `unavailable`. */
  close(): Promise<void>;
}

/** A method's name, and then its arguments. */
export type BatchCall<S extends Schema = Schema> =
  | { [T in TypeName<S>]: CallAbout<S, T> }[TypeName<S>]
  | readonly ["load", Data<S>];

interface Bulk<S extends Schema, T> {
  readonly type: T;
  readonly where?: Where<S, T>;
  readonly order?: Order<S, T>;
  readonly limit?: number;
  readonly all?: boolean | undefined;
}

type CallAbout<S extends Schema, T extends TypeName<S>> =
  | readonly ["query" | "first" | "count", Query<S, T>]
  | readonly ["page", Query<S, T>, Omit<PageOptions, "signal">?]
  | readonly ["create", T, NewRow<S, T>, WriteOptions<S, T>?]
  | readonly ["update", T, PartialRow<S, T>, UpdateOptions<S, T>?]
  | readonly ["update", Tree<S, T>, UpdateOptions<S, T>?]
  | readonly ["upsert", T, PartialRow<S, T>, WriteOptions<S, T>?]
  | readonly ["delete", T, GivenId<S, T> | PartialRow<S, T>, WriteOptions<S, T>?]
  | readonly ["merge", T, FlatTree<S, T> | readonly FlatTree<S, T>[], WriteOptions<S, T>?]
  | readonly ["create" | "upsert" | "delete" | "merge", Tree<S, T>, WriteOptions<S, T>?]
  | readonly ["createMany", T, readonly NewRow<S, T>[], CreateManyOptions<S, T>?]
  | readonly ["upsertMany", T, readonly PartialRow<S, T>[], WriteOptions<S, T>?]
  | readonly [
      "updateMany",
      Bulk<S, T> & { readonly set?: PartialRow<S, T>; readonly compute?: Computations<S, T> },
      BulkOptions<S, T>?,
    ]
  | readonly ["deleteMany", Bulk<S, T>, BulkOptions<S, T>?];

type OptionsIn<Rest> = Rest extends readonly [infer Options] ? Options : never;

type BatchResult<S extends Schema, Call> = Call extends readonly [
  infer Name,
  infer T extends TypeName<S>,
  infer Given,
  ...infer Rest,
]
  ? WriteResult<S, Name, T, Given, OptionsIn<Rest>>
  : Call extends readonly [infer Name, infer Given extends { readonly type: TypeName<S> }, ...infer Rest]
    ? Name extends "query"
      ? Result<S, Given, Given["type"]>
      : Name extends "first"
        ? ResultItem<S, Given["type"], Given> | null
        : Name extends "count"
          ? number
          : Name extends "page"
            ? Page<ResultItem<S, Given["type"], Given>> &
                (Rest extends readonly [{ total: true }] ? { total: number } : unknown)
            : WriteResult<S, Name, Given["type"], Given, OptionsIn<Rest>>
    : null;

type WriteResult<S extends Schema, Name, T extends TypeName<S>, Given, Options> = Name extends
  | "createMany"
  | "upsertMany"
  ? (Written<S, T, Options, Id<S, T>> | Skipped<Options>)[]
  : Name extends "updateMany" | "deleteMany"
    ? Counted<S, T, Options>
    : Name extends "delete"
      ? Written<S, T, Options, PlainRef<S, T> | IfBy<Options, null, never>, null>
      : [Name, Given] extends ["merge", readonly unknown[]]
        ? Written<S, T, Options>[]
        : Written<S, T, Options>;
