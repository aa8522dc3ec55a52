import { describe, expect, it } from "vitest";
import { expectError, library, shelf } from "../../src/fixtures.js";
import { connectPostgres, connectSQLite, DATABASES } from "../support/databases.js";

const SHOP = `
CREATE TABLE "Customer" ("CustomerId" INTEGER PRIMARY KEY, full_name TEXT NOT NULL, email TEXT UNIQUE, referred_by INTEGER REFERENCES "Customer" ON DELETE SET NULL);
CREATE TABLE passport (customer_id INTEGER PRIMARY KEY REFERENCES "Customer" ON DELETE CASCADE, code TEXT);
CREATE TABLE orders (id INTEGER PRIMARY KEY, buyer TEXT, buyer_id INTEGER NOT NULL REFERENCES "Customer", payer_id INTEGER REFERENCES "Customer");
CREATE TABLE order_line (order_id INTEGER REFERENCES orders ON DELETE CASCADE, line_no INTEGER, price NUMERIC(10,2), total NUMERIC(10,2) GENERATED ALWAYS AS (price * 2) STORED, PRIMARY KEY (order_id, line_no));
CREATE TABLE refund (id INTEGER PRIMARY KEY, n INTEGER, o INTEGER, FOREIGN KEY (n, o) REFERENCES order_line (line_no, order_id));
CREATE TABLE tag (id INTEGER PRIMARY KEY, "a b" TEXT, a_b TEXT, owner_email TEXT REFERENCES "Customer" (email));
CREATE TABLE order_tag (order_id INTEGER REFERENCES orders, tag_id INTEGER REFERENCES tag, PRIMARY KEY (order_id, tag_id));
CREATE TABLE log (message TEXT);
CREATE VIEW big_orders AS SELECT id, buyer FROM orders;
CREATE VIEW names AS SELECT full_name FROM "Customer";`;

async function openFound(database) {
  const found = await database.introspect();
  return { ...found, store: database.open(found.schema, found.config) };
}

describe.each(DATABASES)("%s", (_, connect) => {
  it("finds keys, relationships and junctions, and lists what it leaves out", async () => {
    const database = await connect();
    await database.run(SHOP);
    const { schema, skipped } = await database.introspect();
    const { customer, passport, orders, orderLine, tag } = schema.resources;
    expect(Object.keys(schema.resources).sort()).toStrictEqual([
      "bigOrders",
      "customer",
      "orderLine",
      "orders",
      "passport",
      "refund",
      "tag",
    ]);
    expect(customer).toMatchObject({
      idAttribute: "customerId",
      requiredAttributes: ["fullName"],
      indexes: [{ fields: ["email"], unique: true }],
    });
    expect(Object.keys(customer.relationships).sort()).toStrictEqual([
      "customersByReferredBy",
      "ordersByBuyerId",
      "ordersByPayer",
      "passport",
      "referredBy",
    ]);
    expect(orders.relationships).toMatchObject({
      buyerId: { required: true, onDelete: "restrict" },
      tags: { cardinality: "many", inverse: "orders" },
    });
    expect([passport.idAttribute, orderLine.idAttribute, orderLine.relationships.order.onDelete]).toStrictEqual([
      "customer",
      ["order", "lineNo"],
      "cascade",
    ]);
    expect(Object.keys(tag.attributes)).toStrictEqual(["id", "aB", "aB2", "ownerEmail"]);
    expect(tag.relationships.owner).toStrictEqual({
      type: "customer",
      cardinality: "one",
      on: { ownerEmail: "email" },
    });
    expect(skipped.map(({ table, column }) => `${table} ${column}`)).toStrictEqual([
      "log undefined",
      "names undefined",
    ]);
  });

  it("gives a store that reads and writes all that it found", async () => {
    const database = await connect();
    await database.run(SHOP);
    const { store } = await openFound(database);
    const { id } = await store.create("customer", { fullName: "Ann" });
    await store.create("passport", { customer: id, code: "p" });
    const relationships = {
      buyerId: id,
      orderLines: [{ type: "orderLine", attributes: { lineNo: 5, price: 1.25 } }],
      tags: [{ type: "tag", attributes: {} }],
    };
    const order = await store.merge({ type: "orders", relationships });
    await store.create("refund", { orderLine: [order.id, 5] });
    expect(
      await store.first({
        type: "refund",
        select: ["orderLine.total", "orderLine.order.buyerId.passport.code", "orderLine.order.tags"],
      }),
    ).toStrictEqual({
      "orderLine.total": 2.5,
      "orderLine.order.buyerId.passport.code": "p",
      "orderLine.order.tags": [1],
    });
    expect(await store.count({ type: "bigOrders" })).toBe(1);
    await expectError(store.update("orderLine", { id: [order.id, 5], total: 1 }), "constraint");
    await expectError(store.delete("orders", order.id), "constraint");
  });

  it("reads the tables that a store made", async () => {
    const database = await connect();
    await database.open(library, { initialData: shelf }).ready();
    const { store, skipped } = await openFound(database);
    expect([skipped, await store.query({ type: "books", id: 1, select: ["author.name", "tags"] })]).toStrictEqual([
      [],
      { "author.name": "Ann", tags: ["art", "sea"] },
    ]);
  });
});

it("maps SQLite's loose types, and STRICT and WITHOUT ROWID tables", async () => {
  const database = await connectSQLite();
  await database.run(`
    CREATE TABLE loose (id INTEGER PRIMARY KEY, flag BOOLEAN, at DATETIME DEFAULT '2021-01-01 10:00:00', epoch TIMESTAMP, day DATE, data JSON, file BLOB, whatever, code UUID);
    CREATE TABLE tight (code TEXT PRIMARY KEY, n REAL) STRICT, WITHOUT ROWID;
    CREATE TABLE gone (id); CREATE VIEW broken AS SELECT id FROM gone; DROP TABLE gone;
    INSERT INTO loose (flag, epoch, day, data, file, whatever, code) VALUES (1, 5, '2021-01-02', '[1]', x'ff', 'text', 'ab-cd')`);
  const { store, skipped } = await openFound(database);
  const row = {
    flag: true,
    at: "2021-01-01T10:00:00.000Z",
    epoch: 5,
    day: "2021-01-02",
    data: [1],
    file: "/w==",
    whatever: "text",
    code: "ab-cd",
  };
  await store.create("loose", { ...row, at: undefined });
  expect(await store.query({ type: "loose" })).toStrictEqual([
    { id: 1, ...row },
    { id: 2, ...row },
  ]);
  expect((await store.upsert("tight", { code: "a", n: 1 })).attributes).toStrictEqual({ code: "a", n: 1 });
  expect(skipped.map(({ table }) => table)).toStrictEqual(["broken"]);
});

it("maps PostgreSQL's types, domains and partitioned tables", async () => {
  const database = await connectPostgres();
  await database.run(`
    CREATE EXTENSION citext; CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE DOMAIN positive AS smallint CHECK (VALUE > 0);
    CREATE TABLE things (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), serial bigserial, n positive, big numeric(12), r real, code char(3), name citext, mood mood,
      sizes int[], data json, file bytea, day date, local timestamp, at timestamptz NOT NULL DEFAULT '2021-01-01Z', address inet, spot point);
    CREATE TABLE events (id int, day date, thing_id uuid REFERENCES things, PRIMARY KEY (id, day)) PARTITION BY RANGE (day);
    CREATE TABLE events_all PARTITION OF events DEFAULT`);
  const { store, schema, skipped } = await openFound(database);
  const row = {
    n: 1,
    big: 5,
    r: 0.1,
    code: "ab",
    name: "Ann",
    mood: "glad",
    sizes: [1, 2],
    data: { a: 1 },
    file: "/w==",
    day: "2021-01-02",
    local: "2021-01-01T10:00:00.000Z",
    address: "10.0.0.0/8",
    spot: "(1,2.5)",
  };
  const { id, attributes } = await store.create("things", row);
  expect(attributes).toStrictEqual({ ...row, id, serial: 1, at: "2021-01-01T00:00:00.000Z" });
  await store.create("events", { id: 1, day: "2021-01-02", thing: id });
  expect(await store.query({ type: "things", id, where: { not: { name: "ann" } }, select: ["events"] })).toStrictEqual({
    events: [[1, "2021-01-02"]],
  });
  await expectError(store.update("things", { id, n: 0 }), "constraint");
  await expectError(store.update("things", { id, mood: "mad" }), "invalid_resource");
  expect([Object.keys(schema.resources), skipped.map(({ column }) => column)]).toStrictEqual([
    ["events", "things"],
    [],
  ]);
});

it("takes an empty SQLite time column to be like the others", async () => {
  const { run, introspect } = await connectSQLite();
  await run("CREATE TABLE shares (id TEXT PRIMARY KEY, made DATETIME, ends DATETIME, day DATE)");
  await run("CREATE TABLE visits (id TEXT PRIMARY KEY, at DATETIME)");
  await run("INSERT INTO shares (id, made) VALUES ('a', 1700000000000)");
  const { shares, visits } = (await introspect()).schema.resources;
  expect([shares.attributes.ends, visits.attributes.at, shares.attributes.day]).toStrictEqual([
    { type: "integer" },
    { type: "integer" },
    { type: "string", format: "date" },
  ]);
});
