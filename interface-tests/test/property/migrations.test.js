import { deepStrictEqual, ok } from "node:assert";
import { isDeepStrictEqual } from "node:util";
import { EspalierError } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import { expect, it } from "vitest";
import { leftovers } from "../support/deploys.js";
import { SCALE } from "./choices.js";
import { eachWorld } from "./each-world.js";
import { expectEveryShape, idFields, isComposite, linksOf, otherAttributes, shapeOf } from "./ids.js";
import { Decimal, storedDecimal } from "./naive-decimal.js";
import { AUTO_KINDS, OperationMaker } from "./operations.js";
import { addSearch } from "./search.js";
import { addChoices } from "./several-types.js";
import { Tally } from "./tally.js";
import { drawKind, isDecimal, KINDS, STORED_DECIMALS, scaleOfKind } from "./values.js";
import { variantsOf } from "./ways.js";
import { indexable, makeData, makeTypes, schemaOf } from "./world.js";

const NUMERIC = ["integer", "huge", "number", "extreme"];

/** Makes one random change to the types. Whatever was there before keeps its old name in `was`. */
function change(choose, types, n) {
  const type = choose.pick(types);
  const attribute = choose.pick(otherAttributes(type));
  const relationship = choose.pick(type.relationships.length > 0 ? type.relationships : [{}]);
  const isInId = idFields(type).includes(relationship);
  const rename = (item, name) => Object.assign(item, { name, renamedFrom: item.was });
  const remove = (list, item) => list.includes(item) && list.splice(list.indexOf(item), 1);
  const kind = drawKind(choose);
  const target = choose.pick(types);
  choose.either(
    () =>
      type.attributes.push({
        name: `new${n}`,
        kind,
        required: choose.chance(0.2),
        keywords: choose.chance(0.6) ? { default: KINDS[kind].draw(choose) } : {},
      }),
    ...Array(2).fill(() => {
      const [auto, autoKind] = choose.pick(Object.entries(AUTO_KINDS));
      if (type.attributes.some(({ keywords }) => keywords?.auto === auto)) return;
      type.attributes.push({ name: `new${n}`, kind: autoKind, keywords: { auto } });
    }),
    // These always fit.
    ...Array(2).fill(() => {
      for (const each of otherAttributes(type)) if (each.kind === "money" && !each.keywords) each.kind = "decimal6";
    }),
    ...Array(3).fill(() => {
      const quantities = otherAttributes(type).filter(
        (each) => !each.keywords && (isDecimal(each.kind) || NUMERIC.includes(each.kind)),
      );
      if (quantities.length > 0)
        choose.pick(quantities).kind = choose.pick([...STORED_DECIMALS, "decimal19", "decimal19"]);
    }),
    ...Array(2).fill(() => {
      const of = otherAttributes(type).filter((each) => each.kind === "text");
      if (of.length > 0) type.indexes.push({ of: [choose.pick(of)], unique: choose.chance(0.4), ignoreCase: true });
    }),
    () => otherAttributes(type).length > 2 && remove(type.attributes, attribute),
    () => rename(attribute, `renamed${n}`),
    () => rename(relationship, `relinked${n}`),
    isComposite(type) && (() => rename(choose.pick(idFields(type)), `rekeyed${n}`)),
    () => rename(type, `retyped${n}`),
    () => Object.assign(attribute, { required: !attribute.required }),
    () =>
      attribute.keywords || Object.assign(attribute, { kind: choose.pick(["mixed", "mixed", "number", "text", kind]) }),
    () => type.indexes.push({ of: [choose.pick(indexable(type))], unique: choose.chance(0.4) }),
    () => type.indexes.pop(),
    () => type.relationships.push({ name: `link${n}`, owner: type, target, cardinality: choose.pick(["one", "many"]) }),
    () =>
      !isInId &&
      remove(type.relationships, relationship) &&
      relationship.inverse &&
      Object.assign(relationship.inverse, { inverse: undefined }),
    () =>
      isInId ||
      relationship.inverse === relationship ||
      Object.assign(relationship, {
        cardinality: relationship.cardinality === "one" ? "many" : "one",
        onDelete: undefined,
      }),
    () =>
      relationship.cardinality === "one" &&
      Object.assign(relationship, { onDelete: choose.pick(["cascade", "restrict"]) }),
    () =>
      relationship.inverse &&
      [relationship.inverse, relationship].map((side) => Object.assign(side, { inverse: undefined })),
    () => {
      if (!relationship.target || relationship.inverse) return;
      relationship.inverse = {
        name: `a${n}`,
        owner: relationship.target,
        target: type,
        cardinality: choose.pick(["many", "many", "one"]),
        inverse: relationship,
      };
      relationship.target.relationships.push(relationship.inverse);
    },
  );
}

function changeChoice(choose, types) {
  const choice = choose.pick(types.flatMap(({ choices }) => choices));
  const target = types.find((type) => choice.variants.every((variant) => variant.target !== type));
  choose.either(
    () => Object.assign(choice, { name: `${choice.name}0`, renamedFrom: choice.was }),
    () => Object.assign(choice, { required: true }),
    () => Object.assign(choice, { onDelete: choose.pick(["cascade", "restrict"]) }),
    target && (() => choice.variants.push({ ...choice.variants[0], target })),
  );
}

/** Most types go on searching the same attributes, as far as those are still text. */
function changeSearch(choose, type) {
  const wasSearched = ({ was }) => Object.hasOwn(type.search ?? {}, was);
  const isWanted = choose.chance(0.2) ? () => choose.chance(0.6) : wasSearched;
  const fields = otherAttributes(type).filter((field) => field.kind === "text" && isWanted(field));
  type.search = fields.length > 0 ? Object.fromEntries(fields.map(({ name }, i) => [name, i + 1])) : undefined;
}

function changedSchema(choose, types) {
  for (const type of types) {
    for (const item of [type, ...type.attributes, ...type.relationships, ...type.choices])
      Object.assign(item, { was: item.name, wasKind: item.kind });
    type.indexes = type.indexes.map(({ fields, ignoreCase }) => ({
      ignoreCase,
      of: indexable(type).filter(({ name }) => fields.includes(name)),
    }));
  }
  choose.list(1, 4, (n) => change(choose, types, n));
  if (choose.chance(0.3)) changeChoice(choose, types);
  for (const variant of types.flatMap(variantsOf))
    Object.assign(variant, { name: variant.choice.name, step: `${variant.choice.name}.${variant.target.name}` });
  for (const type of types) {
    changeSearch(choose, type);
    const kept = type.indexes.filter(({ of }) => of.every((field) => indexable(type).includes(field)));
    type.indexes = kept.map(({ of, unique, ignoreCase }) => ({
      fields: of.map(({ name }) => name),
      unique,
      ignoreCase: ignoreCase && of.some(({ kind }) => kind === "text"),
    }));
  }
  return schemaOf(types);
}

/** A number and a decimal become each other where they are the same value. Any other is left for the store to judge. */
function converted(value, { kind, wasKind }) {
  if (value === null) return null;
  if (isDecimal(kind)) return storedDecimal(value, scaleOfKind(kind)) ?? value;
  const isSame =
    isDecimal(wasKind) && NUMERIC.includes(kind) && Decimal.of(Number(value)).compare(Decimal.of(value)) === 0;
  return isSame ? Number(value) : value;
}

/** The old data under the new names, with defaults filled in. A new inverse follows from its other side. */
function carriedOver(types, data, now) {
  const fillOf = ({ auto, default: given = null } = {}) => (auto ? (auto === "version" ? 1 : now) : given);
  const rowOf = (type, row) => {
    const attributes = type.attributes.map((field) => [
      field.name,
      field.was ? converted(row[field.was], field) : fillOf(field.keywords),
    ]);
    const links = type.relationships
      .filter(({ was }) => was)
      .map(({ name, was, cardinality, target }) => {
        const ids = linksOf({ target }, row[was]);
        return [name, cardinality === "many" || ids.length > 1 ? ids : (ids[0] ?? null)];
      });
    const renamed = (ref) => ref && { ...ref, type: types.find(({ was }) => was === ref.type).name };
    const refs = type.choices.map(({ name, was }) => [name, renamed(row[was])]);
    return Object.fromEntries([...attributes, ...links, ...refs]);
  };
  return Object.fromEntries(types.map((type) => [type.name, data[type.was].map((row) => rowOf(type, row))]));
}

const outcomeOf = (call) =>
  call.then(
    () => "done",
    (error) => (error instanceof EspalierError ? error.code : Promise.reject(error)),
  );
const makesNoId = (types, [method, typeName, row]) =>
  (method !== "rotate" && types.some((type) => type.name === typeName && isComposite(type))) ||
  ["update", "delete", "updateMany", "deleteMany"].includes(method) ||
  (method === "upsert" && ("id" in row || "code" in row));

async function checkSearches(context, types, store, fresh) {
  for (const { name } of types.filter(({ search }) => search)) {
    const query = { type: name, where: { or: ["a", "te", "s"].map(($search) => ({ $search })) } };
    deepStrictEqual({ context, found: await store.query(query) }, { context, found: await fresh.query(query) });
  }
}

/** Makes each table that has rows seem large, so that it is migrated as one would be. */
async function inflate({ pool, schemaName }) {
  const { rows } = await pool.query(
    "SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname = $1 AND tablename !~ '^espalier'",
    [schemaName],
  );
  for (const { name } of rows)
    await pool.query(`ALTER TABLE ${name} ADD padding text, ALTER padding SET STORAGE EXTERNAL;
      UPDATE ${name} SET padding = repeat('x', 300000) WHERE ctid = (SELECT ctid FROM ${name} LIMIT 1);
      ALTER TABLE ${name} DROP padding`);
}

const CHANGES = {
  "a new auto attribute": ({ attributes }) => attributes.some(({ keywords }) => keywords?.auto),
  "a number to a decimal": ({ attributes }) =>
    attributes.some(({ kind, wasKind }) => isDecimal(kind) && NUMERIC.includes(wasKind)),
  "another scale": ({ attributes }) =>
    attributes.some(
      ({ kind, wasKind }) => isDecimal(kind) && isDecimal(wasKind) && scaleOfKind(kind) !== scaleOfKind(wasKind),
    ),
  "a new folded index": (type, old) => foldedCount(type) > foldedCount(old),
};
const foldedCount = ({ indexes }) => indexes.filter(({ ignoreCase }) => ignoreCase).length;

it("migrates to just what a fresh store would hold and do, or changes nothing", { timeout: 0 }, async () => {
  const tally = { automatic: 0, applied: 0, refused: 0 };
  const [shapes, changes] = [new Set(), new Tally()];
  await eachWorld(50, async (choose, open, seed) => {
    const types = makeTypes(choose, seed);
    addChoices(choose, types, [[undefined]]);
    const data = makeData(choose, types);
    addSearch(choose, types, data);
    const before = schemaOf(types);
    const olds = await open(before, { initialData: data });
    const after = changedSchema(choose, types);
    const allowDataLoss = choose.chance(0.5);
    if (seed % 2 === 0) {
      await olds.PostgreSQL.ready();
      await inflate(olds.postgres);
    }
    const operations = choose
      .list(40, 40, () => new OperationMaker(choose, types).operation(0))
      .filter((operation) => makesNoId(types, operation));

    for (const name of ["SQLite", "PostgreSQL"]) {
      const context = `${name}, world ${seed}`;
      const [dump, store, fresh] = [
        await olds[name].dump(),
        olds.reopen[name](after, { lockTimeout: 100_000 }),
        createMemoryStore(after, { now: olds.clock.now }),
      ];
      const now = olds.clock.set(1);
      const fits = (await outcomeOf(fresh.load(carriedOver(types, data, now)))) === "done";
      const opened = (await outcomeOf(store.ready())) === "done";
      if (opened)
        deepStrictEqual(
          { context, dump: await olds[name].count({ type: types[0].was }) },
          { context, dump: dump[types[0].was].length },
        );
      const error = await store.migrations.apply({ allowDataLoss }).then(
        () => undefined,
        (thrown) => thrown,
      );
      tally[error ? "refused" : opened ? "automatic" : "applied"]++;
      for (const [change, isIn] of Object.entries(CHANGES))
        if (types.some((type) => isIn(type, before.resources[type.was])))
          changes.add(error ? `${change}, refused` : change);
      deepStrictEqual(
        { context, left: await leftovers(olds.postgres.pool, olds.postgres.schemaName) },
        { context, left: [] },
      );
      if (error) {
        ok(
          error.code === "migration_required" &&
            (!fits ||
              /bytes are not converted|a decimal is converted only to or from a number or a string/.test(
                error.message,
              )),
          `${context}: ${error.message} ${error.cause?.message}`,
        );
        deepStrictEqual(await olds[name].dump(), dump, context);
        continue;
      }
      deepStrictEqual({ context, fits, dump: await store.dump() }, { context, fits: true, dump: await fresh.dump() });
      deepStrictEqual(
        {
          context,
          steps: (await olds.reopen[name](after).migrations.plan()).filter(
            ({ losesData }) => allowDataLoss || !losesData,
          ),
        },
        { context, steps: [] },
      );
      for (const type of types)
        if (!isDeepStrictEqual(after.resources[type.name], before.resources[type.was])) shapes.add(shapeOf(type));
      await checkSearches(context, types, store, fresh);
      olds.clock.set(2);
      for (const [method, ...args] of operations) {
        deepStrictEqual(
          { context, method, args, outcome: await outcomeOf(store[method](...args)) },
          { context, method, args, outcome: await outcomeOf(fresh[method](...args)) },
        );
      }
      deepStrictEqual({ context, dump: await store.dump() }, { context, dump: await fresh.dump() });
      await checkSearches(context, types, store, fresh);

      // Going back works, unless the rows no longer fit.
      const back = olds.reopen[name](before, { lockTimeout: 100_000 });
      const latest = await store.dump();
      const refusal = await back.migrations.apply({ revert: true, allowDataLoss: true }).then(
        () => undefined,
        (thrown) => thrown,
      );
      changes.add(refusal ? "a revert, refused" : "a revert");
      if (refusal) {
        ok(refusal.message.includes("rows don't fit"), `${context}: ${refusal.message} ${refusal.cause?.message}`);
        deepStrictEqual(await store.dump(), latest, context);
      } else {
        deepStrictEqual({ context, drift: await back.migrations.drift() }, { context, drift: [] });
        const counts = (dumped, key) => types.map((type) => dumped[type[key]].length);
        deepStrictEqual(counts(await back.dump(), "was"), counts(latest, "name"), context);
      }
    }
  });
  console.log(tally);
  if (SCALE > 1) console.log(changes.describe());
  expect(changes.rarerThan(1, [...Object.keys(CHANGES), "a revert"])).toStrictEqual([]);
  for (const count of Object.values(tally)) expect(count).toBeGreaterThan(8);
  expectEveryShape(shapes);
});
