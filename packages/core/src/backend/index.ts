// What a store's author needs. See docs/architecture.md.
export { BoundedCache } from "../bounded-cache.js";
export {
  type ErrorCode,
  EspalierError,
  hasCode,
  type Issue,
  invalidQuery,
  invalidSchema,
  type Path,
  storeClosed,
  throwIssues,
} from "../errors.js";
export { didYouMean, quoted } from "../input/did-you-mean.js";
export {
  expected,
  type Fields,
  isPlainObject,
  isRecord,
  readChoice,
  readFlag,
  readObject,
  readOptions,
  setKey,
} from "../input/objects.js";
export { DEFAULT_LIMITS } from "../limits.js";
export { groupBy, obtain } from "../maps.js";
export { casesOf } from "../pattern/characters.js";
export { regexMatcher, regexSource, wildcardMatcher } from "../pattern/matchers.js";
export { type Regex, type RegexSyntax, writeRegex } from "../pattern/regex.js";
export { literalStart, type Wildcards, wildcardsToRegex } from "../pattern/wildcards.js";
export { idOrder, isById } from "../query/ids.js";
export {
  ALWAYS,
  all,
  any,
  columnAt,
  conjunctsOf,
  isNull,
  isNullable,
  not,
  ownColumn,
  reversed,
  rowsOf,
} from "../query/nodes.js";
export type {
  Aggregate,
  AggregateFunction,
  Arithmetic,
  Bound,
  Condition,
  DatePart,
  Expression,
  Groups,
  List,
  OrderKey,
  Parameter,
  Plan,
  Rows,
  Selection,
  Source,
  Values,
} from "../query/plan.js";
export { hasKind, reachOf } from "../query/reach.js";
export { tablesRead } from "../query/tables-read.js";
export { streamRows } from "../read/stream.js";
export { jsonTypesOf, keywordsBeyondType } from "../schema/attributes.js";
export { covers, impliesFilter, mayImply } from "../schema/index-filter.js";
export { type KeyToken, keyOf, sameColumns, tokenAt, tokenOf } from "../schema/keys.js";
export { fullName, holderOf, mayDangle } from "../schema/links.js";
export { columnsOf, fieldNamed, resourceNamed } from "../schema/lookup.js";
export type {
  Attribute,
  Cells,
  Column,
  Field,
  ForeignKey,
  Index,
  Junction,
  Key,
  Model,
  Relationship,
  Resource,
  Row,
  Table,
} from "../schema/model.js";
export { faultOfRow, fitsAttribute } from "../schema/stored-rows.js";
export { DEFAULT_LOCK_TIMEOUT, readConfig, resolveSettings, type Settings } from "../store/config.js";
export { type OpenedStore, openStore } from "../store/open-store.js";
export type { Runner } from "../store/runner.js";
export { atomically } from "../store/runner.js";
export { type EntryShape, type LogRule, logRules, toChange } from "../track/log-rules.js";
export type { TrackedChange } from "../types/tracker.js";
export { type Comparator, type Comparison, comparatorFor, SATISFIES } from "../values/compare.js";
export { ExactSum } from "../values/exact-sum.js";
export { hash } from "../values/hash.js";
export { canonicalJson, cloneJson, isListPosition, jsonAt, listHolds } from "../values/json.js";
export { readValue } from "../values/read-value.js";
export { isStorableText, textAfter, utf8Length } from "../values/text.js";
export { isDate, readDateTime } from "../values/time.js";
export { isNumeric, type Json, type JsonScalarType, Unfit, type ValueType } from "../values/value.js";
export { type Awaitable, andThen, lastly, recovering } from "./awaitable.js";
export type {
  Assignment,
  Backend,
  Batch,
  Change,
  Changed,
  Explanation,
  Lookup,
  Relink,
  Session,
  SetUpTools,
  Step,
  Supplied,
  TransactionMode,
} from "./backend.js";
export type { ChangeLog, LogWindow, TrackerState } from "./change-log.js";
export { type Code, CodeUnit, literal, objectCode } from "./code.js";
export type { Applied, DeleteAction, HouseRules, TableRules } from "./house-rules.js";
export {
  type Bounds,
  Meter,
  resultTooLarge,
  SIZE_OF_A_VALUE,
  SLACK,
  SPENT,
  sizeOf,
  textTooLong,
  UNBOUNDED,
} from "./meter.js";
export { Race } from "./race.js";
export { Backoff, lockTimedOut, startTimer, Turns } from "./waiting.js";
