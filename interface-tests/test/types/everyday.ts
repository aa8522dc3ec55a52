import { defineSchema, skip, validatorFor, type Where } from "espalier";
import { createMemoryStore } from "espalier/memory";
import { typeOf } from "./schema.js";

const schema = defineSchema({
  resources: {
    orders: {
      attributes: {
        id: { type: "string", format: "decimal", scale: 0 },
        email: { type: "string" },
        fee: { type: "string", format: "decimal", scale: 2 },
        prefs: { type: "object", properties: { theme: { enum: ["dark", "light"] } } },
        createdAt: { type: "string", format: "date-time", auto: "created" },
        version: { type: "integer", auto: "version" },
      },
      requiredAttributes: ["createdAt"],
      computed: { lineCount: { $count: "lines" }, total: { $sum: "lines.price" } },
      relationships: { lines: { type: "lines", cardinality: "many", inverse: "order", deleteOrphans: true } },
      indexes: [{ fields: ["email"], unique: true, ignoreCase: true }],
    },
    lines: {
      attributes: { price: { type: "string", format: "decimal", scale: 2 }, count: { type: "integer" } },
      requiredAttributes: ["price", "count"],
      relationships: { order: { type: "orders", cardinality: "one" } },
    },
  },
});
const store = createMemoryStore(schema, { now: () => new Date() });
declare const email: string | undefined;

typeOf(await store.create("orders", { fee: 1.5, id: 5n }, { select: ["fee", "createdAt", "version"] })).is<{
  fee: string | null;
  createdAt: string;
  version: number;
}>();
await store.update("orders", { id: 5n, fee: { increment: "0.1" } });
await store.query({ type: "orders", id: 5n, where: { fee: { gt: 1, lt: "2", in: [3n] } } });
typeOf(await store.query({ type: "lines", select: { n: { $coalesce: [{ $get: "count" }, { $get: "price" }] } } })).is<
  { n: string }[]
>();
// @ts-expect-error A decimal is no text.
await store.query({ type: "orders", where: { fee: { contains: "1" } } });

typeOf(
  await store.query({
    type: "lines",
    select: {
      worth: { $multiply: [{ $get: "price" }, { $get: "count" }, "1.2"] },
      rounded: { $round: [{ $get: "price" }, 1] },
      plain: { $round: [{ $get: "count" }, -1] },
      half: { $divide: [{ $get: "price" }, 2] },
      fee: { $coalesce: [{ $get: "order.fee" }, 0] },
    },
    where: { worth: { gt: 100 } },
  }),
).is<{ worth: string; rounded: string; plain: number; half: number | null; fee: string }[]>();
typeOf(
  await store.query({
    type: "lines",
    group: { by: "price", aggregates: { sum: { $sum: "price" }, mean: { $avg: "price" } }, where: { sum: { gt: 5 } } },
  }),
).is<{ price: string; sum: string; mean: number | null }[]>();

typeOf(
  await store.query({
    type: "orders",
    select: ["lineCount", "total"],
    where: { total: { gt: 5 } },
    order: { lineCount: "asc" },
  }),
).is<{ lineCount: number; total: string }[]>();
typeOf(await store.query({ type: "lines", select: { n: "order.lineCount" } })).is<{ n: number | null }[]>();
export const large: Where<typeof schema, "orders"> = { lineCount: { gt: 5 }, email: skip };
// @ts-expect-error A computed field can't be written.
await store.update("orders", { id: "1", lineCount: 1 });
// @ts-expect-error It is hidden.
await store.restrict({ orders: { read: true, hide: ["total"] } }).query({ type: "orders", select: ["total"] });

const where = { email: email ?? skip, fee: { gt: email ?? skip }, lines: email ? { some: { count: 1 } } : skip };
typeOf(
  await store.query({
    type: "orders",
    where,
    select: { email: true, lines: true },
    order: { email: { direction: "asc", ignoreCase: true } },
  }),
).is<{ email: string | null; lines: string[] }[]>();
await store.count({ type: "lines", where: { order: email ?? skip, or: [email ? { count: 1 } : skip] } });
// @ts-expect-error There is no such field.
await store.query({ type: "orders", select: { emial: true } });
await store.page({ type: "orders", limit: 5 }, { offset: 10, total: true });
await store.transaction((tx) => tx.first({ type: "orders" }, { lock: true }));

await store.update("orders", { email: "a@x", fee: 1 }, { by: ["email"] });
typeOf(await store.delete("orders", { email: "a@x" }, { by: ["email"] })).is<{ type: "orders"; id: string } | null>();
// @ts-expect-error The row lacks the field to find it by.
await store.update("orders", { fee: 1 }, { by: ["email"] });

await store.update("lines", { id: "a" }, { compute: { count: { $add: [{ $get: "count" }, 1] } } });
// @ts-expect-error There is no such field.
await store.update("lines", { id: "a" }, { compute: { count: { $get: "cuont" } } });
// @ts-expect-error Only an update computes.
await store.create("orders", {}, { compute: { fee: { $get: "fee" } } });

await store.update("orders", { id: "1", "prefs.theme": "dark", "prefs.other.x": 1 });
await store.upsert("orders", { "prefs.theme": "dark" });
// @ts-expect-error That is no theme.
await store.update("orders", { id: "1", "prefs.theme": "blue" });
// @ts-expect-error A place is in a JSON attribute.
await store.update("lines", { id: "a", "order.email": "x" });

typeOf(await store.createMany("orders", [{}], { skipExisting: true })).is<(string | null)[]>();
typeOf(await store.createMany("orders", [{}])).is<string[]>();
typeOf(await store.createMany("orders", [{}], { select: ["version"] })).is<{ version: number }[]>();
typeOf(
  await store.updateMany(
    { type: "orders", where: { fee: 0 }, order: { fee: "asc" }, limit: 1, set: { "prefs.theme": "dark" } },
    { select: ["id"], skipLocked: true },
  ),
).is<{ id: string }[]>();
typeOf(await store.updateMany({ type: "orders", all: true, compute: { fee: { $get: "total" } } })).is<number>();
typeOf(await store.deleteMany({ type: "lines", all: true, limit: 1 }, { select: ["count"] })).is<{ count: number }[]>();
// @ts-expect-error There is no such field.
await store.deleteMany({ type: "lines", all: true, order: { cuont: "asc" } });

typeOf(await store.merge("orders", { lines: ["a", { count: 1, order: { email: "x" } }] }, { select: ["id"] })).is<{
  id: string;
}>();
typeOf(await store.merge("orders", [{ lines: { add: [{ count: 1 }] } }], { select: ["id"] })).is<{ id: string }[]>();
// @ts-expect-error There is no such field.
await store.merge("orders", { lines: [{ cuont: 1 }] });

const checked = validatorFor(schema, "lines", "create")["~standard"].validate({});
if (!checked.issues) await store.create("lines", checked.value);
