// Relational queries for nested results, and the SQL-like builder for flat ones, as Drizzle's docs advise.
import { and, asc, count, desc, eq, gte, lt, sql, sum } from "drizzle-orm";
import { drizzle as onSQLite } from "drizzle-orm/better-sqlite3";
import { drizzle as onPostgres } from "drizzle-orm/node-postgres";
import { drizzleTables } from "./drizzle-tables.js";

const byId = { id: "asc" };
const idAndName = { id: true, name: true };

function readsOf(db, { products, orders, items }) {
  return {
    byId: (id) =>
      db
        .select({ id: products.id, name: products.name, price: products.price, stock: products.stock })
        .from(products)
        .where(eq(products.id, id)),
    page: (status, least) =>
      db.query.orders.findMany({
        columns: { id: true, placedAt: true, total: true },
        where: { status: { eq: status }, total: { gte: least } },
        orderBy: { placedAt: "desc", id: "desc" },
        limit: 50,
        with: { customer: { columns: { name: true }, with: { country: { columns: { name: true } } } } },
      }),
    tree: (id) =>
      db.query.customers.findFirst({
        columns: idAndName,
        where: { id: { eq: id } },
        with: {
          orders: {
            columns: { id: true, total: true },
            orderBy: byId,
            with: {
              items: {
                columns: { id: true, quantity: true },
                orderBy: byId,
                with: { product: { columns: { name: true } } },
              },
            },
          },
        },
      }),
    topThree: (from) =>
      db.query.categories.findMany({
        where: { id: { gte: from } },
        orderBy: byId,
        limit: 20,
        with: {
          products: { columns: { ...idAndName, price: true }, orderBy: { price: "desc", id: "desc" }, limit: 3 },
        },
      }),
    manyToMany: (from) =>
      db.query.products.findMany({
        columns: idAndName,
        where: { id: { gte: from } },
        orderBy: byId,
        limit: 50,
        with: { tags: { orderBy: byId } },
      }),
    related: (country, least) =>
      db.query.customers.findMany({
        columns: idAndName,
        where: { countryId: { eq: country }, orders: { total: { gt: least } } },
        orderBy: byId,
        limit: 50,
      }),
    byCount(category) {
      const sold = db.$count(items, eq(items.productId, products.id)).as("sold");
      return db
        .select({ id: products.id, name: products.name, sold })
        .from(products)
        .where(eq(products.categoryId, category))
        .orderBy(desc(sold), desc(products.id))
        .limit(10);
    },
    sums: (from, to) =>
      db
        .select({ status: orders.status, orders: count(), total: sum(orders.total).mapWith(Number) })
        .from(orders)
        .where(and(gte(orders.id, from), lt(orders.id, to)))
        .groupBy(orders.status)
        .orderBy(orders.status),
    cursor: (placedAt, id) =>
      db
        .select({ id: orders.id, status: orders.status, placedAt: orders.placedAt, total: orders.total })
        .from(orders)
        .where(sql`(${orders.placedAt}, ${orders.id}) > (${placedAt}, ${id})`)
        .orderBy(asc(orders.placedAt), asc(orders.id))
        .limit(50),
    large: (from) =>
      db
        .select({ id: items.id, quantity: items.quantity, price: items.price, product: items.productId })
        .from(items)
        .where(gte(items.id, from))
        .orderBy(items.id)
        .limit(10_000),
  };
}

function writesOf(db, { payments }, isSQLite) {
  const first = (query) => (isSQLite ? query.get() : query.then(([row]) => row));
  const create = (row, on = db) => first(on.insert(payments).values(row).returning());
  const add = (tx, id, step) =>
    first(
      tx
        .update(payments)
        .set({ amount: sql`${payments.amount} + ${step}` })
        .where(eq(payments.id, id))
        .returning(),
    );
  return {
    create: (row) => create(row),
    update: (id, note) => first(db.update(payments).set({ note }).where(eq(payments.id, id)).returning()),
    upsert: (id, row) =>
      first(
        db
          .insert(payments)
          .values({ id, ...row })
          .onConflictDoUpdate({ target: payments.id, set: row })
          .returning(),
      ),
    transfer: (from, to, row) =>
      isSQLite
        ? db.transaction((tx) => add(tx, from, 1) && add(tx, to, 2) && create(row, tx), { behavior: "immediate" })
        : db.transaction(async (tx) => (await add(tx, from, 1)) && (await add(tx, to, 2)) && create(row, tx), {
            isolationLevel: "serializable",
          }),
    bulk: async (rows) => (await db.insert(payments).values(rows).returning({ id: payments.id })).map(({ id }) => id),
  };
}

let statements = 0;

/** Gives `{ plain, prepared }`. */
export function drizzle(database, client) {
  const isSQLite = database === "SQLite";
  const { tables, relations } = drizzleTables(database);
  const db = (isSQLite ? onSQLite : onPostgres)({ client, relations, jit: true });
  const [plain, prepared] = [writesOf(db, tables, isSQLite), {}];
  for (const [name, build] of Object.entries(readsOf(db, tables))) {
    const finish = name === "byId" ? async (rows) => (await rows)[0] : (result) => result;
    const statement = build(sql.placeholder("a"), sql.placeholder("b")).prepare(
      isSQLite ? undefined : `drizzle_${statements++}`,
    );
    plain[name] = (a, b) => finish(build(a, b).execute());
    prepared[name] = (a, b) => finish(statement.execute({ a, b }));
    if (isSQLite) {
      const isRelational = "sync" in build(0, 0);
      const method = name === "byId" ? "get" : "all";
      plain[name] = (a, b) => (isRelational ? build(a, b).sync() : build(a, b)[method]());
      prepared[name] = (a, b) => (isRelational ? statement.execute({ a, b }).sync() : statement[method]({ a, b }));
    }
  }
  return { plain, prepared };
}
