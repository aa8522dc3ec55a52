import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import { PrismaPg } from "@prisma/adapter-pg";

const require = createRequire(import.meta.url);

function schemaFor(provider) {
  const [int, money, time] =
    provider === "sqlite" ? ["Int", "Float", "String"] : ["BigInt", "Decimal", "DateTime @db.Timestamptz(3)"];
  const id = `id ${int} @id @default(autoincrement())`;
  const link = (name, model, column = `${name}_id`) => [
    `${name}Id ${int} @map("${column}")`,
    `${name} ${model} @relation(fields: [${name}Id], references: [id])`,
  ];
  const models = {
    countries: [id, "name String", "customers customers[]"],
    categories: [id, "name String", "products products[]"],
    tags: [id, "name String", "products products_tags[]"],
    customers: [
      id,
      "name String",
      "email String @unique",
      ...link("country", "countries"),
      "orders orders[]",
      "payments payments[]",
    ],
    products: [
      id,
      "name String",
      `price ${money}`,
      `stock ${int}`,
      ...link("category", "categories"),
      "tags products_tags[]",
      "items items[]",
    ],
    products_tags: [
      ...link("product", "products", "products_id"),
      ...link("tag", "tags", "tags_id"),
      "@@id([productId, tagId])",
    ],
    orders: [
      id,
      "status String",
      `placedAt ${time} @map("placed_at")`,
      `total ${money}`,
      ...link("customer", "customers"),
      "items items[]",
    ],
    items: [id, `quantity ${int}`, `price ${money}`, ...link("order", "orders"), ...link("product", "products")],
    payments: [id, "note String", `amount ${money}`, ...link("customer", "customers")],
  };
  return [
    `generator client {\nprovider = "prisma-client-js"\noutput = "./client"\npreviewFeatures = ["relationJoins"]\n}`,
    `datasource db {\nprovider = "${provider}"\n}`,
    ...Object.entries(models).map(([name, lines]) => `model ${name} {\n${lines.join("\n")}\n}`),
  ].join("\n");
}

function generateClient(provider) {
  const folder = fileURLToPath(new URL(`../generated/${provider}/`, import.meta.url));
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}schema.prisma`, schemaFor(provider));
  // Generating needs no engine, and naming one keeps Prisma from downloading it.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  execFileSync(
    process.execPath,
    [require.resolve("prisma/build/index.js"), "generate", "--schema", `${folder}schema.prisma`],
    { env, stdio: ["ignore", "ignore", "inherit"] },
  );
  return require(`${folder}client/index.js`).PrismaClient;
}

const [byId, idAndName] = [{ id: "asc" }, { id: true, name: true }];

function nestedReads(prisma, strategy) {
  return {
    page: (status, least) =>
      prisma.orders.findMany({
        ...strategy,
        where: { status, total: { gte: least } },
        orderBy: [{ placedAt: "desc" }, { id: "desc" }],
        take: 50,
        select: {
          id: true,
          placedAt: true,
          total: true,
          customer: { select: { name: true, country: { select: { name: true } } } },
        },
      }),
    tree: (id) =>
      prisma.customers.findUnique({
        ...strategy,
        where: { id },
        select: {
          ...idAndName,
          orders: {
            orderBy: byId,
            select: {
              id: true,
              total: true,
              items: { orderBy: byId, select: { id: true, quantity: true, product: { select: { name: true } } } },
            },
          },
        },
      }),
    topThree: (from) =>
      prisma.categories.findMany({
        ...strategy,
        where: { id: { gte: from } },
        orderBy: byId,
        take: 20,
        select: {
          ...idAndName,
          products: { orderBy: [{ price: "desc" }, { id: "desc" }], take: 3, select: { ...idAndName, price: true } },
        },
      }),
    async manyToMany(from) {
      const select = { ...idAndName, tags: { orderBy: { tagId: "asc" }, select: { tag: true } } };
      const rows = await prisma.products.findMany({
        ...strategy,
        where: { id: { gte: from } },
        orderBy: byId,
        take: 50,
        select,
      });
      return rows.map((row) => ({ ...row, tags: row.tags.map(({ tag }) => tag) }));
    },
  };
}

/** `source` is a SQLite file's name, or a pg Pool with the name of its schema. */
export function prisma(source, schemaName) {
  const isSQLite = typeof source === "string";
  const PrismaClient = generateClient(isSQLite ? "sqlite" : "postgresql");
  const client = new PrismaClient({
    adapter: isSQLite
      ? new PrismaBetterSqlite3({ url: `file:${source}` })
      : new PrismaPg(source, { schema: schemaName }),
  });
  // Only PostgreSQL has the choice. The faster of the two counts.
  const strategies = (isSQLite ? [{}] : [{ relationLoadStrategy: "join" }, { relationLoadStrategy: "query" }]).map(
    (strategy) => nestedReads(client, strategy),
  );
  const data = ({ note, amount, customer }) => ({ note, amount, customerId: customer });
  const add = (id, increment) => client.payments.update({ where: { id }, data: { amount: { increment } } });

  return {
    ...Object.fromEntries(Object.keys(strategies[0]).map((name) => [name, strategies.map((reads) => reads[name])])),
    byId: (id) => client.products.findUnique({ where: { id }, select: { ...idAndName, price: true, stock: true } }),
    related: (countryId, least) =>
      client.customers.findMany({
        where: { countryId, orders: { some: { total: { gt: least } } } },
        orderBy: byId,
        take: 50,
        select: idAndName,
      }),
    async byCount(categoryId) {
      const select = { ...idAndName, _count: { select: { items: true } } };
      const rows = await client.products.findMany({
        where: { categoryId },
        orderBy: [{ items: { _count: "desc" } }, { id: "desc" }],
        take: 10,
        select,
      });
      return rows.map(({ id, name, _count }) => ({ id, name, sold: _count.items }));
    },
    async sums(from, to) {
      const rows = await client.orders.groupBy({
        by: "status",
        where: { id: { gte: from, lt: to } },
        _count: true,
        _sum: { total: true },
        orderBy: { status: "asc" },
      });
      return rows.map(({ status, _count, _sum }) => ({ status, orders: _count, total: _sum.total }));
    },
    cursor: (placedAt, id) =>
      client.orders.findMany({
        where: { placedAt: { gte: placedAt }, OR: [{ placedAt: { gt: placedAt } }, { id: { gt: id } }] },
        orderBy: [{ placedAt: "asc" }, byId],
        take: 50,
        omit: { customerId: true },
      }),
    large: (from) =>
      client.items.findMany({ where: { id: { gte: from } }, orderBy: byId, take: 10_000, omit: { orderId: true } }),

    create: (row) => client.payments.create({ data: data(row) }),
    update: (id, note) => client.payments.update({ where: { id }, data: { note } }),
    upsert: (id, row) => client.payments.upsert({ where: { id }, create: { id, ...data(row) }, update: data(row) }),
    transfer: async (from, to, row) =>
      (
        await client.$transaction([add(from, 1), add(to, 2), client.payments.create({ data: data(row) })], {
          isolationLevel: "Serializable",
        })
      )[2],
    bulk: async (rows) =>
      (await client.payments.createManyAndReturn({ data: rows.map(data), select: { id: true } })).map(({ id }) => id),
    close: () => client.$disconnect(),
  };
}
