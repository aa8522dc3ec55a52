import { defineRelations } from "drizzle-orm";
import * as postgres from "drizzle-orm/pg-core";
import * as sqlite from "drizzle-orm/sqlite-core";

const COLUMNS = {
  SQLite: {
    table: sqlite.sqliteTable,
    id: () => sqlite.integer("id").primaryKey(),
    integer: sqlite.integer,
    money: sqlite.real,
    text: sqlite.text,
    time: sqlite.text,
  },
  PostgreSQL: {
    table: postgres.pgTable,
    id: () => postgres.bigint("id", { mode: "number" }).primaryKey().generatedByDefaultAsIdentity(),
    integer: (name) => postgres.bigint(name, { mode: "number" }),
    money: (name) => postgres.numeric(name, { mode: "number" }),
    text: postgres.text,
    time: (name) => postgres.timestamp(name, { withTimezone: true, precision: 3, mode: "string" }),
  },
};

export function drizzleTables(database) {
  const { table, id, integer, money, text, time } = COLUMNS[database];
  const named = (name, more) => table(name, { id: id(), name: text("name"), ...more });
  const tables = {
    countries: named("countries"),
    categories: named("categories"),
    tags: named("tags"),
    customers: named("customers", { email: text("email"), countryId: integer("country_id") }),
    products: named("products", { price: money("price"), stock: integer("stock"), categoryId: integer("category_id") }),
    productsTags: table("products_tags", { productId: integer("products_id"), tagId: integer("tags_id") }),
    orders: table("orders", {
      id: id(),
      status: text("status"),
      placedAt: time("placed_at"),
      total: money("total"),
      customerId: integer("customer_id"),
    }),
    items: table("items", {
      id: id(),
      quantity: integer("quantity"),
      price: money("price"),
      orderId: integer("order_id"),
      productId: integer("product_id"),
    }),
    payments: table("payments", {
      id: id(),
      note: text("note"),
      amount: money("amount"),
      customer: integer("customer_id"),
    }),
  };
  const relations = defineRelations(tables, (r) => ({
    customers: {
      country: r.one.countries({ from: r.customers.countryId, to: r.countries.id, optional: false }),
      orders: r.many.orders({ from: r.customers.id, to: r.orders.customerId }),
    },
    categories: { products: r.many.products({ from: r.categories.id, to: r.products.categoryId }) },
    products: {
      tags: r.many.tags({
        from: r.products.id.through(r.productsTags.productId),
        to: r.tags.id.through(r.productsTags.tagId),
      }),
    },
    orders: {
      customer: r.one.customers({ from: r.orders.customerId, to: r.customers.id, optional: false }),
      items: r.many.items({ from: r.orders.id, to: r.items.orderId }),
    },
    items: { product: r.one.products({ from: r.items.productId, to: r.products.id, optional: false }) },
  }));
  return { tables, relations };
}
