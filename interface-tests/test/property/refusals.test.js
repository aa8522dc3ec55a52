import { skip } from "@espalier/core";
import { expect, it } from "vitest";
import { decimalExpression } from "./decimals.js";
import { eachFilledWorld, expectSame, forAll, NO_TIME_LIMIT } from "./each-world.js";
import { idNames, idOfRow, otherAttributes } from "./ids.js";
import { QueryMaker } from "./queries.js";
import { Tally } from "./tally.js";
import { isDecimal, scaleOfKind } from "./values.js";
import { trace } from "./ways.js";

/** The names that an expression gets from its own row. */
const namesIn = (part) =>
  typeof part !== "object" || part === null || "from" in part
    ? []
    : Object.entries(part).flatMap(([key, value]) => (key === "$get" ? value : key === "if" ? [] : namesIn(value)));

/** Reads that a policy has to forbid, since they would show what it hides. */
function revealingCalls(choose, types, readable) {
  const hiding = (type, name) =>
    !idNames(type).includes(name) && { ...readable, [type.name]: { read: true, hide: [name] } };
  const reading = ({ owner, name }, policy) => {
    const uses = [{ select: [name] }, { where: { [name]: { exists: true } } }, { select: { n: { $count: name } } }];
    return policy && [policy, "query", { type: owner.name, ...choose.pick(uses) }];
  };
  const derived = choose.pick(types.flatMap((type) => type.derived));
  const { owner, target, on, through } = derived;
  const way = through && choose.pick(trace(owner, through.split(".")).ways);
  const [own, other] = on ? choose.pick(Object.entries(on)) : [];
  const { [(way?.target ?? target).name]: _, ...others } = readable;
  const choice = choose.pick(types.flatMap(({ choices }) => choices));
  const { inverse } = choose.pick(choice.variants);
  const calls = {
    "a way over a hidden relationship": way && reading(derived, hiding(way.owner, way.name)),
    "a join on a hidden field": on && reading(derived, choose.chance(0.5) ? hiding(owner, own) : hiding(target, other)),
    "a way over a hidden type": reading(derived, others),
    "a choice with its other side hidden": inverse && reading(choice, hiding(inverse.owner, inverse.name)),
    "the other side of a hidden choice": inverse && reading(inverse, hiding(choice.owner, choice.name)),
  };
  return Object.fromEntries(Object.entries(calls).filter(([, call]) => call));
}

/** Calls that have to be refused, by name. Each is a policy or none, then a method and its arguments. */
function refusedCalls(choose, { types, data }) {
  const [maker, type] = [new QueryMaker(choose, data, new Set()), choose.pick(types)];
  const scope = maker.scopeOf(type);
  const double = choose.pick(type.attributes.filter(({ kind }) => kind === "number" || kind === "extreme"));
  const [decimal, number] = [decimalExpression(maker, scope, 1), { given: { $get: double.name } }];
  const pair = choose.chance(0.5) ? [decimal.given, number.given] : [number.given, decimal.given];
  const stored = choose.pick(otherAttributes(type).filter(({ kind }) => isDecimal(kind)));
  const tiny = (scale) => `0.${"1".padStart(scale, "0")}`;
  const read = (clauses, policy) => [policy, "query", { type: type.name, ...clauses }];
  const skipping = choose.pick([skip, { [stored.name]: skip }, { not: { [stored.name]: { gt: skip } } }]);
  const where = { [choose.pick(["and", "or"])]: [maker.where(scope, 1), skipping] };
  const readable = Object.fromEntries(types.map(({ name }) => [name, { read: true }]));
  const computed = type.computed.length > 0 && choose.pick(type.computed);
  const hidden = otherAttributes(type).find(({ name }) => namesIn(computed.definition).includes(name));
  return {
    "a number in decimal arithmetic": read({
      select: { out: { [choose.pick(["$add", "$subtract", "$multiply", "$coalesce"])]: pair } },
    }),
    "a number compared with a decimal": read({ where: { [choose.pick(["$eq", "$gt", "$lte"])]: pair } }),
    "a product past scale 38": read({ select: { out: { $multiply: [decimal.given, tiny(39 - decimal.scale)] } } }),
    "digits that $round doesn't take": read({ select: { out: { $round: [pair[0], choose.pick([-16, 39, 0.5])] } } }),
    "a bound that doesn't fit": read({
      order: { [stored.name]: "asc" },
      after: { [stored.name]: tiny(scaleOfKind(stored.kind) + 1) },
    }),
    "skip in a policy": read({}, { ...readable, [type.name]: { read: where } }),
    "skip in an if": [undefined, "delete", type.name, idOfRow(type, data[type.name][0]), { if: where }],
    "skip in a bulk write": [undefined, "deleteMany", { type: type.name, where, all: true }],
    ...revealingCalls(choose, types, readable),
    ...(hidden && {
      "a computed field over a hidden one": read(
        choose.pick([{ select: [computed.name] }, { where: { [computed.name]: null } }]),
        { ...readable, [type.name]: { read: true, hide: [hidden.name] } },
      ),
    }),
  };
}

it("refuses what would be inexact, or let more rows through", NO_TIME_LIMIT, async () => {
  const tally = new Tally();
  await eachFilledWorld(3, async (world) => {
    const check = async (calls) => {
      for (const [what, [policy, method, ...args]] of Object.entries(calls)) {
        tally.add(what);
        for (const [name, store] of world.stores) {
          const call = async () => (policy ? store.restrict(policy) : store)[method](...args);
          const code = await call().catch((error) => error.code);
          expectSame(name, { what, code }, { what, code: what.includes("hidden") ? "forbidden" : "invalid_query" });
        }
      }
    };
    await forAll(world.seed, 15, (choose) => refusedCalls(choose, world), check);
  });
  expect(tally.size).toBe(14);
});
