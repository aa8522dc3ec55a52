// What a store's author needs. See docs/architecture.md.

export { type Awaitable, andThen, lastly, recovering } from "./base/awaitable.js";
export { BoundedCache } from "./base/bounded-cache.js";
export { type Code, CodeUnit, literal, objectCode } from "./base/code.js";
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
} from "./base/errors.js";
export { groupBy, obtain } from "./base/maps.js";
export { traceStatement } from "./base/tracing.js";
export { Backoff, lockTimedOut, startTimer, Turns } from "./base/waiting.js";
export type {
  Assignment,
  Backend,
  Batch,
  Change,
  Changed,
  KeyLookup,
  Lookup,
  Relink,
  Session,
  SetUpTools,
  Step,
  Supplied,
} from "./contract/backend.js";
export type { ChangeLog, LogWindow, TrackerState } from "./contract/change-log.js";
export type { Applied, DeleteAction, HouseRules, TableRules } from "./contract/house-rules.js";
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
} from "./contract/meter.js";
export { Race } from "./contract/race.js";
export { didYouMean, quoted } from "./input/did-you-mean.js";
export { DEFAULT_LIMITS } from "./input/limits.js";
export {
  expected,
  type Fields,
  hasMethods,
  isPlainObject,
  isRecord,
  readChoice,
  readFlag,
  readObject,
  readOptions,
  setKey,
} from "./input/objects.js";
export { firstValue, startClock } from "./model/auto.js";
export { hopBack, hopOver, isRepeated, joinOf, walkOf } from "./model/derived.js";
export { idOrder, isById } from "./model/ids.js";
export { covers, filterColumns, impliesFilter, mayImply } from "./model/index-filter.js";
export { jsonTypesOf, keywordsBeyondType } from "./model/json-schema.js";
export {
  cellOf,
  entryColumns,
  fieldsOfKey,
  type KeyToken,
  keyOf,
  sameColumns,
  tokenAt,
  tokenOf,
} from "./model/keys.js";
export { fullName, holderOf, localName, mayDangle } from "./model/links.js";
export { columnsOf, fieldNamed, resourceNamed } from "./model/lookup.js";
export type {
  Attribute,
  Cells,
  Column,
  Derivation,
  Derived,
  Field,
  ForeignKey,
  Hop,
  Index,
  Join,
  Junction,
  Key,
  Link,
  Model,
  Relationship,
  Resource,
  Row,
  Table,
  Walk,
} from "./model/model.js";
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
  sortingsOf,
} from "./model/nodes.js";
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
  Window,
} from "./model/plan.js";
export { columnsRead, hasKind, reachOf } from "./model/reach.js";
export { crossesTo, innerParts, relationshipsWithin, tablesRead } from "./model/tables-read.js";
export { casesOf } from "./pattern/characters.js";
export { regexMatcher, regexSource, wildcardMatcher } from "./pattern/matchers.js";
export { type Regex, type RegexSyntax, writeRegex } from "./pattern/regex.js";
export { literalStart, type Wildcards, wildcardsToRegex } from "./pattern/wildcards.js";
export { streamRows } from "./read/stream.js";
export { DEFAULT_LOCK_TIMEOUT, readConfig, resolveSettings, type Settings } from "./schema/settings.js";
export { writeValidators } from "./schema/write-validators.js";
export type { Runner } from "./session/runner.js";
export { atomically } from "./session/runner.js";
export { type Inside, insideOf } from "./store/inside.js";
export { type OpenedStore, openStore } from "./store/open-store.js";
export { type EntryShape, type LogRule, logRules, toChange } from "./track/log-rules.js";
export type { Explanation, TransactionMode } from "./types/modes.js";
export type { TrackedChange } from "./types/tracker.js";
export { isBytes, toBase64 } from "./values/bytes.js";
export type { Call } from "./values/calls.js";
export { CASE_CHANGES, evaluateCall, WHITE_SPACE } from "./values/calls.js";
export { changesOf, eachCharacter } from "./values/characters-of.js";
export { type Comparator, type Comparison, comparatorFor, SATISFIES } from "./values/compare.js";
export {
  calculate,
  DecimalSum,
  decimalType,
  EXACT_DIGITS,
  type ExactArithmetic,
  isDecimalType,
  MOST_COMPUTED_DIGITS,
  MOST_DIGITS,
  parseDecimal,
  readDecimal,
  round,
  scaleOf,
} from "./values/decimal.js";
export { ExactSum } from "./values/exact-sum.js";
export { caseFolds, foldCase, isAscii } from "./values/fold.js";
export type { Sorting } from "./values/gather.js";
export { Gathered } from "./values/gather.js";
export { hash } from "./values/hash.js";
export {
  canonicalJson,
  cloneJson,
  DEFAULT_RULES,
  isListPosition,
  jsonAt,
  listHolds,
  STORED_RULES,
  withValueAt,
} from "./values/json.js";
export { readValue } from "./values/read-value.js";
export { isStorableText, textAfter, utf8Length } from "./values/text.js";
export { isDate, isDateObject, readDateTime } from "./values/time.js";
export { type DecimalType, isNumeric, type Json, type JsonScalarType, Unfit, type ValueType } from "./values/value.js";
export { countHits, isInWord, isWholeWord, plainCharacter, wordsOf } from "./values/words.js";
export { faultOfRow, fitsAttribute } from "./write/parse/stored-rows.js";
