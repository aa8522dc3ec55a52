// Prepared statements with positional rows. `+?` keeps SQLite from planning again for each value.
// A list of functions gives several ways to do one job, and the fastest of them counts.
import * as shape from "./shapes.js";

export function sqliteByHand(db) {
  const raw = (sql) => db.prepare(sql).raw();
  const one = (sql, make) => {
    const statement = raw(sql);
    return (...values) => make(statement.get(...values));
  };
  /** As rows, and as one JSON cell, which saves the driver's work for each value. */
  const many = (columns, rest, make) => {
    const rows = raw(`SELECT ${columns.join(", ")} ${rest}`);
    const inner = columns.map((column, i) => `${column} AS c${i}`).join(", ");
    const cells = columns
      .map((column, i) => (column.includes("json_group_array") ? `json(c${i})` : `c${i}`))
      .join(", ");
    const packed = db.prepare(`SELECT json_group_array(json_array(${cells})) FROM (SELECT ${inner} ${rest})`).pluck();
    return [(...values) => rows.all(...values).map(make), (...values) => JSON.parse(packed.get(...values)).map(make)];
  };

  const RETURNING = "RETURNING id, note, amount, customer_id";
  const insert = one(`INSERT INTO payments (note, amount, customer_id) VALUES (?, ?, ?) ${RETURNING}`, shape.payment);
  const update = one(`UPDATE payments SET note = ? WHERE id = ? ${RETURNING}`, shape.payment);
  const add = one(`UPDATE payments SET amount = amount + ? WHERE id = ? ${RETURNING}`, shape.payment);
  const upsert = one(
    `INSERT INTO payments (id, note, amount, customer_id) VALUES (?, ?, ?, ?)
     ON CONFLICT (id) DO UPDATE SET note = excluded.note, amount = excluded.amount, customer_id = excluded.customer_id ${RETURNING}`,
    shape.payment,
  );
  const create = (row) => insert(row.note, row.amount, row.customer);
  const insertRow = db.prepare("INSERT INTO payments (note, amount, customer_id) VALUES (?, ?, ?)");
  const BATCH = 250;
  const insertBatch = db.prepare(
    `INSERT INTO payments (note, amount, customer_id) VALUES ${Array(BATCH).fill("(?, ?, ?)")}`,
  );
  const inBatches = (rows) => {
    const ids = [];
    for (let start = 0; start < rows.length; start += BATCH) {
      const values = [];
      for (let i = start; i < start + BATCH; i++) values.push(rows[i].note, rows[i].amount, rows[i].customer);
      const last = insertBatch.run(values).lastInsertRowid;
      for (let id = last - BATCH + 1; id <= last; id++) ids.push(id);
    }
    return ids;
  };

  return {
    byId: one("SELECT id, name, price, stock FROM products WHERE id = ?", shape.product),
    page: many(
      ["o.id", "o.placed_at", "o.total", "c.name", "n.name"],
      `FROM orders o JOIN customers c ON c.id = o.customer_id JOIN countries n ON n.id = c.country_id
       WHERE o.status = +? AND o.total >= +? ORDER BY o.placed_at DESC, o.id DESC LIMIT 50`,
      shape.pageRow,
    ),
    tree: one(
      `SELECT id, name, (
         SELECT json_group_array(json_array(o.id, o.total, (
           SELECT json_group_array(json_array(i.id, i.quantity, p.name)) FROM items i JOIN products p ON p.id = i.product_id WHERE i.order_id = o.id)))
         FROM orders o WHERE o.customer_id = c.id)
       FROM customers c WHERE id = ?`,
      shape.tree,
    ),
    topThree: many(
      [
        "id",
        "name",
        `(SELECT json_group_array(json_array(id, name, price)) FROM (SELECT id, name, price FROM products WHERE category_id = c.id ORDER BY price DESC, id DESC LIMIT 3))`,
      ],
      "FROM categories c WHERE id >= +? ORDER BY id LIMIT 20",
      shape.category,
    ),
    manyToMany: many(
      [
        "id",
        "name",
        "(SELECT json_group_array(json_array(t.id, t.name)) FROM products_tags j JOIN tags t ON t.id = j.tags_id WHERE j.products_id = p.id)",
      ],
      "FROM products p WHERE id >= +? ORDER BY id LIMIT 50",
      shape.tagged,
    ),
    related: many(
      ["id", "name"],
      "FROM customers c WHERE country_id = +? AND EXISTS (SELECT 1 FROM orders WHERE customer_id = c.id AND total > +?) ORDER BY id LIMIT 50",
      shape.named,
    ),
    byCount: many(
      ["id", "name", "(SELECT count(*) FROM items WHERE product_id = p.id)"],
      "FROM products p WHERE category_id = +? ORDER BY 3 DESC, id DESC LIMIT 10",
      shape.sold,
    ),
    sums: many(
      ["status", "count(*)", "sum(total)"],
      "FROM orders WHERE id >= +? AND id < +? GROUP BY status ORDER BY status",
      shape.sums,
    ),
    cursor: many(
      ["id", "status", "placed_at", "total"],
      "FROM orders WHERE (placed_at, id) > (+?, +?) ORDER BY placed_at, id LIMIT 50",
      shape.order,
    ),
    large: many(
      ["id", "quantity", "price", "product_id"],
      "FROM items WHERE id >= +? ORDER BY id LIMIT 10000",
      shape.item,
    ),
    scan: one("SELECT count(*) FROM items WHERE price > +?", ([count]) => count),

    create,
    update: (id, note) => update(note, id),
    upsert: (id, row) => upsert(id, row.note, row.amount, row.customer),
    transfer: db.transaction((from, to, row) => add(1, from) && add(2, to) && create(row)).immediate,
    bulk: [
      db.transaction((rows) => rows.map((row) => insertRow.run(row.note, row.amount, row.customer).lastInsertRowid))
        .immediate,
      db.transaction(inBatches).immediate,
    ],
  };
}
