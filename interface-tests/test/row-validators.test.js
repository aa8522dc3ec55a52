import { validatorFor } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import { describe, expect, it } from "vitest";
import { dateTime, decimal, integer, many, one, string } from "../src/fixtures.js";

const schema = {
  resources: {
    shops: { idAttribute: "code", attributes: { code: integer }, relationships: { offers: many("offers", "shop") } },
    offers: {
      attributes: {
        title: { ...string, minLength: 1 },
        price: decimal(2, { minimum: 0 }),
        state: { enum: ["draft", "live"], default: "draft" },
        from: integer,
        to: integer,
        at: dateTime,
        tree: {
          type: "object",
          properties: { pair: { type: "array", prefixItems: [string, integer] }, next: { $ref: "#" } },
        },
        version: { ...integer, auto: "version" },
      },
      requiredAttributes: ["title"],
      relationships: { shop: one("shops", "offers", { required: true }), rivals: many("shops") },
      indexes: [{ fields: ["title"] }],
      schema: { properties: { to: { minimum: { $data: "1/from" } } } },
    },
  },
};
const initialData = { shops: [{ code: 1 }], offers: [{ id: "o", title: "Old", shop: 1 }] };
const standard = (purpose, type = "offers") => validatorFor(schema, type, purpose)["~standard"];

/** Those marked `false` are beyond what JSON Schema can say. */
const CHANGES = [
  [{}],
  [{ title: undefined }],
  [{ title: null }],
  [{ title: "" }],
  [{ title: "x".repeat(2001) }, false],
  [{ titel: "x" }],
  [{ id: undefined }],
  [{ id: 5 }],
  [{ price: null }],
  [{ price: "1.5" }],
  [{ price: 2 }],
  [{ price: "1.005" }],
  [{ price: -1 }],
  [{ price: "-1" }, false],
  [{ price: { increment: "1" } }],
  [{ state: null }],
  [{ state: "gone" }],
  [{ from: 1, to: 2 }],
  [{ from: 2, to: 1 }, false],
  [{ from: { increment: 0.5 } }],
  [{ at: "today" }, false],
  [{ tree: { next: { pair: ["a", 1] } } }],
  [{ tree: { next: { pair: [1, "a"] } } }],
  [{ "tree.next": {} }],
  [{ version: null }],
  [{ version: 3 }],
  [{ shop: undefined }],
  [{ shop: null }],
  [{ shop: "1" }],
  [{ shop: { type: "shops", id: 1 } }],
  [{ shop: { code: 1 } }],
  [{ rivals: [1] }],
  [{ rivals: { add: [1] } }],
  [{ rivals: 1 }],
];

describe.each([
  ["create", { id: "new", title: "New", shop: 1 }],
  ["update", { id: "o", title: "New" }],
])("for %s", (purpose, base) => {
  const { validate, jsonSchema } = standard(purpose);
  const options = { strictTypes: false, strictTuples: false, validateFormats: false };
  const compiled = (side) => [
    new Ajv(options).compile(jsonSchema[side]({ target: "draft-07" })),
    new Ajv2020(options).compile(jsonSchema[side]({ target: "draft-2020-12" })),
  ];
  const [inputs, outputs] = [compiled("input"), compiled("output")];

  it.each(CHANGES)("agrees with the store on case %#", async (change, canBeSaid = true) => {
    const row = JSON.parse(JSON.stringify({ ...base, ...change }));
    const write = (given) =>
      createMemoryStore(schema, { initialData })[purpose]("offers", given, {
        select: ["title", "price", "state", "tree", "version", "shop", "rivals"],
      });
    const [{ value, issues }, stored] = [validate(row), await write(row).catch((error) => error)];
    expect(issues?.map(({ path }) => path)).toStrictEqual(stored.issues?.map(({ path }) => path));
    if (canBeSaid) expect(inputs.map((check) => check(row))).toStrictEqual([!issues, !issues]);
    if (issues) return;
    expect(await write(value)).toStrictEqual(stored);
    expect(outputs.map((check) => check(value))).toStrictEqual([true, true]);
  });
});

it("gives values as a store keeps them, with a create's defaults and without its auto attributes", () => {
  const row = { id: "o", title: "New", shop: 1, price: 5n, at: new Date(0) };
  const kept = { ...row, price: "5.00", at: "1970-01-01T00:00:00.000Z" };
  expect(standard("create").validate(row)).toStrictEqual({ value: { ...kept, state: "draft" } });
  expect(standard("update").validate(row)).toStrictEqual({ value: kept });
});

it("takes for a read what a query or a dump gives, and nothing with an attribute missing", async () => {
  const store = createMemoryStore(schema, { initialData });
  const { validate, jsonSchema } = standard("read");
  const check = new Ajv2020({ strict: false, logger: false }).compile(jsonSchema.output({ target: "draft-2020-12" }));
  for (const value of [await store.first({ type: "offers" }), (await store.dump()).offers[0]]) {
    const { price: _, ...partial } = value;
    expect([validate(value), check(value)]).toStrictEqual([{ value }, true]);
    expect([validate(partial).issues[0].path, check(partial)]).toStrictEqual([["price"], false]);
  }
});

it("takes an id under either name, and reports what is no row", () => {
  const { validate, jsonSchema } = standard("update", "shops");
  const check = new Ajv({ strict: false }).compile(jsonSchema.input({ target: "draft-07" }));
  const rows = [{ id: 1 }, { code: 1 }, {}, null, []];
  expect(rows.map((row) => !validate(row).issues)).toStrictEqual([true, true, false, false, false]);
  expect(rows.map((row) => check(row))).toStrictEqual([true, true, false, false, false]);
});

it("refuses an unknown type, purpose or draft", () => {
  expect(() => standard("create", "ofers")).toThrow(/Did you mean "offers"/);
  expect(() => standard("delete")).toThrow(/"create", "update", "read"/);
  expect(() => standard("read").jsonSchema.input({ target: "draft-04" })).toThrow(/draft-07/);
});
