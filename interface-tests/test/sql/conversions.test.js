// Changing an attribute's type, from each stored form to each other.
import { describe, expect, it } from "vitest";
import { dateTime, integer, number, string } from "../../src/fixtures.js";
import { DATABASES } from "../support/databases.js";

const date = { type: "string", format: "date" };
const decimal = { type: "string", format: "decimal", scale: 2 };
const TIME = "2026-03-01T09:30:00.000Z";

/** An attribute, the values that it can take from another form, and its encoding. */
const FORMS = [
  [integer, [5]],
  [number, [5, 0.5]],
  [string, ["a", "2026-03-01", TIME]],
  [{ type: "boolean" }, [true]],
  [{}, [5, 0.5, "a", "2026-03-01", TIME, true]],
  [date, ["2026-03-01"]],
  [date, ["2026-03-01"], "epoch-s"],
  [dateTime, [TIME]],
  [dateTime, [TIME], "epoch-ms"],
  [dateTime, [TIME], "sql-text"],
  [decimal, []],
  [{ type: "string", contentEncoding: "base64" }, []],
];

const thingsWith = (attributes, requiredAttributes = []) => ({
  resources: { things: { attributes: { id: integer, ...attributes }, requiredAttributes } },
});

describe.each(DATABASES)("%s", (_, connect) => {
  it("keeps a null, and a value that both forms have", async () => {
    // A long name makes for long SQL, which is written in another way.
    const pairs = FORMS.flatMap((from) => FORMS.map((to) => [from, to])).map((forms, i) => ({
      name: `field${i}`.padEnd(60, "x"),
      forms,
    }));
    const byName = (make) => Object.fromEntries(pairs.map(({ name, forms }) => [name, make(...forms)]));
    const database = await connect();
    const open = (side) => {
      const encoded = pairs.filter(({ forms }) => forms[side][2]);
      const mappings = encoded.map(({ name, forms }) => [`things.${name}`, { encoding: forms[side][2] }]);
      return database.open(thingsWith(byName((...forms) => forms[side][0])), {
        columnMapping: Object.fromEntries(mappings),
      });
    };
    const rows = [
      { id: 1, ...byName(() => null) },
      { id: 2, ...byName(([, from], [, to]) => from.findLast((value) => to.includes(value)) ?? null) },
    ];
    await open(0).createMany("things", rows);
    await open(1).migrations.apply();
    expect(await open(1).query({ type: "things" })).toStrictEqual(rows);
  });

  it.each([true, false])("writes a partial index's condition anew, with unique: %s", async (unique) => {
    const database = await connect();
    const schema = thingsWith({ at: dateTime, code: string });
    schema.resources.things.indexes = [{ fields: ["code"], unique, where: { at: { gte: TIME } } }];
    await database.open(schema).create("things", { at: TIME, code: "a" });
    const store = database.open(schema, { columnMapping: { "things.at": { encoding: "epoch-ms" } } });
    await store.migrations.apply();
    expect(await store.migrations.plan()).toStrictEqual([]);
    const insert = (id, at) => database.run(`INSERT INTO things (id, at, code) VALUES (${id}, ${at}, 'a')`);
    await insert(2, Date.parse(TIME) - 1);
    expect(
      await insert(3, Date.parse(TIME)).then(
        () => false,
        () => true,
      ),
    ).toBe(unique);
  });

  it.each([
    ["has to be dropped", string, "a", { ...integer, default: 7 }, 7],
    ["is null", string, null, { ...integer, default: 7 }, 7],
    ["fits", integer, 2, { ...decimal, default: "1.50" }, "2.00"],
    ["is widened", integer, 2, { ...number, default: 1.5 }, 2],
  ])("gives a removed field's name to a required one, where its value %s", async (_, before, value, after, kept) => {
    const database = await connect();
    await database.open(thingsWith({ size: before })).create("things", { size: value });
    await database.open(thingsWith({})).create("things", {});
    const store = database.open(thingsWith({ size: after }, ["size"]));
    await store.migrations.apply({ allowDataLoss: true });
    expect(await store.query({ type: "things" })).toStrictEqual([
      { id: 1, size: kept },
      { id: 2, size: after.default },
    ]);
    expect(await store.migrations.drift()).toStrictEqual([]);
  });
});
