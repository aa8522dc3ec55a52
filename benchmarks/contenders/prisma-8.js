// Prisma 8 on PostgreSQL, from a contract that is built at run time. Its plain and its prepared reads both take part.
import { autoincrement, defineContract, field, model, rel, type } from "@prisma/orm-postgres/contract-builder";
import { or } from "@prisma/orm-postgres/orm-client";
import postgres from "@prisma/orm-postgres/runtime";

function contractFor(namespace) {
  const column = (name, make) => field.column(make()).column(name);
  const [integer, text, money] = [type.Int8Number, type.Text, type.NumericString].map(
    (make) => (name) => column(name, make),
  );
  const one = (to, from) => rel.belongsTo(to, { from, to: "id" });
  const many = (to, by) => rel.hasMany(to, { by });
  const id = () => ({ id: integer("id").default(autoincrement()).id() });
  const named = () => ({ ...id(), name: text("name") });
  const tables = {
    countries: [named()],
    categories: [named(), { products: many("products", "categoryId") }],
    tags: [named()],
    customers: [
      { ...named(), email: text("email"), countryId: integer("country_id") },
      { country: one("countries", "countryId"), orders: many("orders", "customerId") },
    ],
    products: [
      { ...named(), price: money("price"), stock: integer("stock"), categoryId: integer("category_id") },
      {
        items: many("items", "productId"),
        tags: rel.manyToMany("tags", { through: "products_tags", from: "productId", to: "tagId" }),
      },
    ],
    products_tags: [{ productId: integer("products_id"), tagId: integer("tags_id") }],
    orders: [
      {
        ...id(),
        status: text("status"),
        placedAt: column("placed_at", type.TimestamptzJsDate),
        total: money("total"),
        customerId: integer("customer_id"),
      },
      { customer: one("customers", "customerId"), items: many("items", "orderId") },
    ],
    items: [
      {
        ...id(),
        quantity: integer("quantity"),
        price: money("price"),
        orderId: integer("order_id"),
        productId: integer("product_id"),
      },
      { product: one("products", "productId") },
    ],
    payments: [{ ...id(), note: text("note"), amount: money("amount"), customerId: integer("customer_id") }],
  };
  const models = Object.entries(tables).map(([table, [fields, relations = {}]]) => [
    table,
    model(table, { namespace, fields, relations }).sql({ table }),
  ]);
  return defineContract({ namespaces: [namespace], models: Object.fromEntries(models) });
}

const byId = (row) => row.id.asc();
const [INTEGER, TEXT, MONEY, TIME] = ["pg/int8number@1", "pg/text@1", "pg/numeric@1", "pg/timestamptz-date@1"];

/** Each has its parameters' codecs, and gives a collection that is yet to run. */
const readsOf = ({ products, orders, customers, categories, items }) => ({
  byId: [[INTEGER], (id) => products.where((row) => row.id.eq(id)).select("id", "name", "price", "stock"), "first"],
  page: [
    [TEXT, MONEY],
    (status, least) =>
      orders
        .where((row) => row.status.eq(status))
        .where((row) => row.total.gte(least))
        .orderBy([(row) => row.placedAt.desc(), (row) => row.id.desc()])
        .limit(50)
        .select("id", "placedAt", "total")
        .include("customer", (customer) =>
          customer.select("name").include("country", (country) => country.select("name")),
        ),
  ],
  tree: [
    [INTEGER],
    (id) =>
      customers
        .where((row) => row.id.eq(id))
        .select("id", "name")
        .include("orders", (order) =>
          order
            .orderBy(byId)
            .select("id", "total")
            .include("items", (item) =>
              item
                .orderBy(byId)
                .select("id", "quantity")
                .include("product", (product) => product.select("name")),
            ),
        ),
    "first",
  ],
  topThree: [
    [INTEGER],
    (from) =>
      categories
        .where((row) => row.id.gte(from))
        .orderBy(byId)
        .limit(20)
        .select("id", "name")
        .include("products", (product) =>
          product
            .orderBy([(row) => row.price.desc(), (row) => row.id.desc()])
            .limit(3)
            .select("id", "name", "price"),
        ),
  ],
  manyToMany: [
    [INTEGER],
    (from) =>
      products
        .where((row) => row.id.gte(from))
        .orderBy(byId)
        .limit(50)
        .select("id", "name")
        .include("tags", (tag) => tag.orderBy(byId)),
  ],
  related: [
    [INTEGER, MONEY],
    (country, least) =>
      customers
        .where((row) => row.countryId.eq(country))
        .where((row) => row.orders.some((order) => order.total.gt(least)))
        .orderBy(byId)
        .limit(50)
        .select("id", "name"),
  ],
  byCount: [
    [INTEGER],
    (category) =>
      products
        .where((row) => row.categoryId.eq(category))
        .orderBy([(row) => row.items.count().desc(), (row) => row.id.desc()])
        .limit(10)
        .select("id", "name")
        .include("items", (item) => item.count()),
  ],
  cursor: [
    [TIME, INTEGER],
    (placedAt, id) =>
      orders
        .where((row) => row.placedAt.gte(placedAt))
        .where((row) => or(row.placedAt.gt(placedAt), row.id.gt(id)))
        .orderBy([(row) => row.placedAt.asc(), byId])
        .limit(50)
        .select("id", "status", "placedAt", "total"),
  ],
  large: [
    [INTEGER],
    (from) =>
      items
        .where((row) => row.id.gte(from))
        .orderBy(byId)
        .limit(10_000)
        .select("id", "quantity", "price", "productId"),
  ],
});

export async function prisma8(pool, schemaName) {
  const db = postgres({ contract: contractFor(schemaName), pg: pool });
  const { orders, payments } = db.orm[schemaName];
  const [runtime, reads] = [await db.runtime(), {}];
  for (const [name, [codecs, build, end = "all"]] of Object.entries(readsOf(db.orm[schemaName]))) {
    const encoded = (values) =>
      values.map((value, i) => (codecs[i] === MONEY ? String(value) : codecs[i] === TIME ? new Date(value) : value));
    const named = (values) => Object.fromEntries(values.map((value, i) => [`p${i}`, value]));
    const statement = await db.prepare(named(codecs), (p) =>
      build(...codecs.map((_, i) => p[`p${i}`])).prepared[end](),
    );
    reads[name] = [
      async (...values) => build(...encoded(values))[end](),
      async (...values) => statement.query(runtime, named(encoded(values))),
    ];
  }
  const data = ({ note, amount, customer }) => ({ note, amount: String(amount), customerId: customer });
  return {
    ...reads,
    byCount: reads.byCount.map(
      (read) => async (category) => (await read(category)).map(({ id, name, items }) => ({ id, name, sold: items })),
    ),
    sums: async (from, to) =>
      orders
        .where((row) => row.id.gte(from))
        .where((row) => row.id.lt(to))
        .groupBy("status")
        .orderBy((row) => row.status.asc())
        .aggregate((all) => ({ orders: all.count(), total: all.sum("total") })),
    create: (row) => payments.create(data(row)),
    update: (id, note) => payments.where({ id }).update({ note }),
    upsert: (id, row) => payments.upsert({ create: { id, ...data(row) }, update: data(row) }),
    bulk: async (rows) => (await payments.select("id").createAll(rows.map(data))).map(({ id }) => id),
  };
}
