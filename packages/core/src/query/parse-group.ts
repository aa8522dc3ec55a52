import { invalidQuery, type Path } from "../base/errors.js";
import { quoted } from "../input/did-you-mean.js";
import { checkLimit } from "../input/limits.js";
import { expected, isPlainObject, readObject, readOptions } from "../input/objects.js";
import { aggregateType, firstAsJson, scalarsOf, unordered } from "../model/nodes.js";
import type { Aggregate, Expression, List, Rows } from "../model/plan.js";
import { isExpression, parseExpression, parseNameOrExpression } from "./parse-expression.js";
import { checkSortable } from "./parse-order.js";
import { parseRows, ROW_CLAUSES } from "./parse-rows.js";
import { parseSelect, selectionOf, valueOutput, withOutputs } from "./parse-select.js";
import { holding } from "./pieces.js";
import { nested, resolveSortKey, type Scope } from "./scope.js";

const CLAUSES = ["by", "aggregates", "select", "group", ...ROW_CLAUSES];

type Named = Map<string, Expression>;

/** Groups the rows of `input`, whose fields are those of `rowScope`. */
export function parseGroup(rowScope: Scope, input: Rows, group: unknown, path: Path): List {
  const clauses = readOptions(group, CLAUSES, "invalid_query", path);
  const keys: Expression[] = [];
  const aggregates: Aggregate[] = [];
  const namedKeys = parseKeys(rowScope, clauses.by, [...path, "by"], keys);
  const groupScope = (named: Named): Scope => ({
    ...nested(rowScope, path),
    resource: undefined,
    names: new Map([...named].map(([name, value]) => [name, { kind: "value", value }])),
  });

  const add = (aggregate: Aggregate): Expression => {
    const index = keys.length + aggregates.push(aggregate) - 1;
    return holding({ kind: "cell", type: aggregateType(aggregate), index }, aggregate.value);
  };
  const aggregateScope = { ...groupScope(namedKeys), grouping: { rows: rowScope, add } };
  const namedAggregates = parseAggregates(aggregateScope, clauses.aggregates, [...path, "aggregates"]);
  checkLimit(rowScope.operands.limits, "fields", keys.length + aggregates.length, path);

  const scope = groupScope(new Map([...namedKeys, ...namedAggregates]));
  const outputs = parseSelect(scope, clauses.select, [...path, "select"], [...namedKeys.keys()]);
  for (const [name, value] of namedAggregates) {
    if (outputs.has(name) && outputs.get(name)?.source !== name) {
      throw invalidQuery([...path, "select", name], `${quoted(name)} is already the name of an aggregate.`);
    }
    outputs.set(name, valueOutput(value, name));
  }

  const source = { kind: "groups", input: unordered(input), keys, aggregates } as const;
  const tieBreak = { terms: [...namedKeys].map(([name, value]) => ({ name, value })), followsLastKey: false };
  const rows = parseRows(withOutputs(scope, outputs), source, clauses, path, tieBreak);
  if (clauses.group === undefined) return { rows, select: selectionOf(outputs) };

  const names = new Map([...outputs].map(([name, { reference }]) => [name, reference]));
  return parseGroup({ ...scope, names, identity: tieBreak }, rows, clauses.group, [...path, "group"]);
}

/** Adds what the backend groups by to `keys`, and gives each named key in terms of the group's cells. */
function parseKeys(scope: Scope, input: unknown, path: Path, keys: Expression[]): Named {
  const named: Named = new Map();
  const cell = (value: Expression): Expression =>
    holding({ kind: "cell", type: value.type, index: keys.push(value) - 1 }, value);
  const add = (name: string, given: unknown, at: Path): void => {
    if (named.has(name)) throw invalidQuery(at, `The group has the key ${quoted(name)} twice.`);
    if (name.startsWith("$"))
      throw invalidQuery(at, "An expression needs an output key, as in { year: { $datePart: ... } }.");
    checkLimit(scope.operands.limits, "fields", named.size + 1, at);
    const value =
      typeof given === "string" ? resolveSortKey(scope, given, at) : parseNameOrExpression(scope, given, at);
    checkSortable(value, at);
    if (value.kind === "list") named.set(name, { ...value, of: value.of.map(cell) });
    else named.set(name, value.type === "json" ? firstAsJson(scalarsOf(value).map(cell)) : cell(value));
  };
  const addItem = (item: unknown, at: Path): void => {
    if (typeof item === "string") add(item, item, at);
    else if (isPlainObject(item)) for (const name of Object.keys(item)) add(name, item[name], [...at, name]);
    else
      throw invalidQuery(
        at,
        expected("a field, a list of fields or an object", item),
        "For one row of totals, use by: [].",
      );
  };

  if (Array.isArray(input)) for (let i = 0; i < input.length; i++) addItem(input[i], [...path, i]);
  else addItem(input, path);
  return named;
}

function parseAggregates(scope: Scope, input: unknown, path: Path): Named {
  const named: Named = new Map();
  if (input === undefined) return named;
  for (const [name, given] of Object.entries(readObject(input, "invalid_query", path))) {
    const at = [...path, name];
    if (scope.names.has(name)) throw invalidQuery(at, `${quoted(name)} is already a key of the group.`);
    if (!isExpression(given)) throw invalidQuery(at, expected('an aggregate, such as { $sum: "price" }', given));
    named.set(name, parseExpression(scope, given, at));
  }
  return named;
}
