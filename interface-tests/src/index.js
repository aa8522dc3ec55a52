import { describe } from "vitest";
import { autoTests } from "./suites/auto.js";
import { boundTests } from "./suites/bounds.js";
import { bulkTests } from "./suites/bulk.js";
import { caselessTests } from "./suites/caseless.js";
import { compositeTests } from "./suites/composite.js";
import { computedTests } from "./suites/computed.js";
import { constraintTests } from "./suites/constraints.js";
import { crudTests } from "./suites/crud.js";
import { decimalTests } from "./suites/decimals.js";
import { derivedTests } from "./suites/derived.js";
import { emittedSchemaTests } from "./suites/emitted-schemas.js";
import { expressionTests } from "./suites/expressions.js";
import { filterTests } from "./suites/filters.js";
import { findingWriteTests } from "./suites/finding-writes.js";
import { flatTreeTests } from "./suites/flat-trees.js";
import { groupTests } from "./suites/groups.js";
import { inputTests } from "./suites/input.js";
import { interruptionTests } from "./suites/interruptions.js";
import { liveTests } from "./suites/live.js";
import { pagingTests } from "./suites/paging.js";
import { policyFieldTests } from "./suites/policy-fields.js";
import { policyReadTests } from "./suites/policy-reads.js";
import { policyStackTests } from "./suites/policy-stacks.js";
import { policyWriteTests } from "./suites/policy-writes.js";
import { queueTests } from "./suites/queues.js";
import { relationshipTests } from "./suites/relationships.js";
import { searchTests } from "./suites/search.js";
import { selectTests } from "./suites/select.js";
import { severalTypeTests } from "./suites/several-types.js";
import { shorthandTests } from "./suites/shorthands.js";
import { sizeTests } from "./suites/sizes.js";
import { sourceTests } from "./suites/sources.js";
import { trackerTests } from "./suites/trackers.js";
import { transactionTests } from "./suites/transactions.js";
import { valueTests } from "./suites/values.js";

const SUITES = {
  select: selectTests,
  filters: filterTests,
  "order and paging": pagingTests,
  groups: groupTests,
  values: valueTests,
  decimals: decimalTests,
  "schemas that other validators emit": emittedSchemaTests,
  "auto attributes": autoTests,
  "computed fields": computedTests,
  expressions: expressionTests,
  "derived relationships": derivedTests,
  "links to several types": severalTypeTests,
  search: searchTests,
  "ignoring case": caselessTests,
  shorthands: shorthandTests,
  "names and sizes": sizeTests,
  "bad input": inputTests,
  "single writes": crudTests,
  relationships: relationshipTests,
  "composite ids": compositeTests,
  constraints: constraintTests,
  "bulk writes": bulkTests,
  "writes that work from the stored row": findingWriteTests,
  "flat trees and orphans": flatTreeTests,
  "queues and locks": queueTests,
  transactions: transactionTests,
  "signals and time limits": interruptionTests,
  "bounds on work": boundTests,
  "reads under a policy": policyReadTests,
  "writes under a policy": policyWriteTests,
  "policies by action and by field": policyFieldTests,
  "stacked policies": policyStackTests,
  sources: sourceTests,
  trackers: trackerTests,
  "live queries": liveTests,
};

export function runInterfaceTests(name, createStore) {
  const open = async (schema, initialData, config) => createStore(schema, { initialData, ...config });
  describe(name, () => {
    for (const [title, declare] of Object.entries(SUITES)) describe(title, () => declare(open));
  });
}
