import { expect, it } from "vitest";
import { expectRefused, integer, openValues, string, valuesOf } from "../fixtures.js";

const [SEVEN, TWENTY] = ["http://json-schema.org/draft-07/schema#", "https://json-schema.org/draft/2020-12/schema"];
const node = ($ref) => ({ type: "object", properties: { n: integer, next: { $ref } } });

export function emittedSchemaTests(open) {
  it.each([
    [{ $schema: TWENTY, type: "array", prefixItems: [string, integer], items: false }, ["a", 1], ["a", 1, 2]],
    [{ $schema: SEVEN, type: "array", items: [string], additionalItems: integer }, ["a", 1], ["a", "b"]],
    [{ $schema: TWENTY, ...string, format: "ulid", pattern: "^[0-9A-Z]{4}$", placeholder: "x" }, "01AR", "no"],
    [{ $schema: SEVEN, ...string, pattern: "^\\w\\-$" }, "a-", "ab"],
    [{ $schema: TWENTY, ...string, format: "date-time", pattern: ":\\d\\dZ$" }, "2026-03-01T09:30:00.000Z", "today"],
    [{ $schema: TWENTY, ...node("#") }, { next: { n: 1 } }, { next: { n: "1" } }],
    [{ $id: "T0", ...node("T0") }, { next: { n: 1 } }, { next: { n: "1" } }],
    [{ $defs: { N: { $id: "N", ...node("N") } }, $ref: "N" }, { next: { n: 1 } }, { next: { n: "1" } }],
  ])("checks values against %j", async (attribute, valid, invalid) => {
    const store = await openValues(open, attribute, [valid]);
    expect(await valuesOf(store)).toStrictEqual([valid]);
    await expectRefused(store, () => store.create("items", { value: invalid }), "invalid_resource");
  });
}
