export { type ErrorCode, EspalierError, type Issue, type Path } from "./base/errors.js";
export type { Tracer } from "./base/tracing.js";
export type { Limits } from "./input/limits.js";
export { defineSchema, validateQuery, validateSchema, validatorFor } from "./store/validate.js";
export type { Builder } from "./types/builder.js";
export type { Explanation } from "./types/modes.js";
export type { Permissions, Policy, RestrictOptions } from "./types/policy.js";
export type { Direction, Group, Order, Query, Select } from "./types/query.js";
export type { Result, Row, Selected } from "./types/result.js";
export type { RowValidator } from "./types/row-validator.js";
export type {
  AttributeSchema,
  Attributes,
  Id,
  IndexSchema,
  Plain,
  RelationshipSchema,
  ResourceSchema,
  Schema,
  TypeName,
} from "./types/schema.js";
export { type Skip, skip } from "./types/skip.js";
export type {
  AnyStore,
  LiveQuery,
  Page,
  PageOptions,
  QueryOptions,
  ReadOptions,
  RestrictedStore,
  Store,
  StoreConfig,
  TransactionOptions,
} from "./types/store.js";
export type { TrackedChange, Tracker, Trackers } from "./types/tracker.js";
export type { PrecompiledValidator } from "./types/validator.js";
export type { Where } from "./types/where.js";
export type { Data, Dump, FlatTree, NewRow, PartialRow, Ref, Resource, Tree, WriteOptions } from "./types/write.js";
export type { Json } from "./values/value.js";
