// Plain calls: each builds its query anew, and each write is validated.
export function espalier(store) {
  return {
    byId: (id) => store.query({ type: "products", id }),
    page: (status, least) =>
      store.query({
        type: "orders",
        where: { status, total: { gte: least } },
        order: { placedAt: "desc" },
        limit: 50,
        select: ["id", "placedAt", "total", { customer: ["name", { country: ["name"] }] }],
      }),
    tree: (id) =>
      store.query({
        type: "customers",
        id,
        select: ["id", "name", { orders: ["id", "total", { items: ["id", "quantity", { product: ["name"] }] }] }],
      }),
    topThree: (from) =>
      store.query({
        type: "categories",
        where: { id: { gte: from } },
        limit: 20,
        select: ["id", "name", { products: { select: ["id", "name", "price"], order: { price: "desc" }, limit: 3 } }],
      }),
    manyToMany: (from) =>
      store.query({
        type: "products",
        where: { id: { gte: from } },
        limit: 50,
        select: ["id", "name", { tags: ["id", "name"] }],
      }),
    related: (country, least) =>
      store.query({
        type: "customers",
        where: { country, orders: { some: { total: { gt: least } } } },
        limit: 50,
        select: ["id", "name"],
      }),
    byCount: (category) =>
      store.query({
        type: "products",
        where: { category },
        select: ["id", "name", { sold: { $count: "items" } }],
        order: { sold: "desc" },
        limit: 10,
      }),
    sums: (from, to) =>
      store.query({
        type: "orders",
        where: { id: { gte: from, lt: to } },
        group: { by: "status", aggregates: { orders: { $count: null }, total: { $sum: "total" } } },
      }),
    cursor: (placedAt, id) =>
      store.query({ type: "orders", order: { placedAt: "asc" }, after: { placedAt, id }, limit: 50 }),
    large: (from) =>
      store.query({
        type: "items",
        where: { id: { gte: from } },
        limit: 10_000,
        select: ["id", "quantity", "price", "product"],
      }),
    scan: (least) => store.count({ type: "items", where: { price: { gt: least } } }),

    create: (row) => store.create("payments", row),
    update: (id, note) => store.update("payments", { id, note }),
    upsert: (id, { note, amount, customer }) => store.upsert("payments", { id, note, amount, customer }),
    transfer: (from, to, row) =>
      store.transaction(async (tx) => {
        await tx.update("payments", { id: from, amount: { increment: 1 } });
        await tx.update("payments", { id: to, amount: { increment: 2 } });
        return tx.create("payments", row);
      }),
    bulk: (rows) => store.createMany("payments", rows),
  };
}
