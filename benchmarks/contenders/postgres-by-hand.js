// Named statements with positional rows, whose cells pg leaves as text.
import * as shape from "./shapes.js";

const types = { getTypeParser: () => (text) => text };
const iso = (column) => `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
let statements = 0;

export function postgresByHand(connection) {
  const rowsOf = (text) => {
    const name = `by_hand_${statements++}`;
    return (values) => connection.query({ name, text, values, rowMode: "array", types });
  };
  const one = (text, make) => {
    const run = rowsOf(text);
    return async (...values) => make((await run(values)).rows[0]);
  };
  const asRows = (text, make) => {
    const run = rowsOf(text);
    return async (...values) => (await run(values)).rows.map(make);
  };
  /** As rows, and as one JSON cell. The faster counts. */
  const many = (columns, rest, make) => [
    asRows(`SELECT ${columns} ${rest}`, make),
    one(`SELECT array_to_json(ARRAY(SELECT json_build_array(${columns}) ${rest}))`, ([json]) =>
      JSON.parse(json).map(make),
    ),
  ];

  const RETURNING = "RETURNING id, note, amount, customer_id";
  const insert = one(
    `INSERT INTO payments (note, amount, customer_id) VALUES ($1, $2, $3) ${RETURNING}`,
    shape.payment,
  );
  const add = one(`UPDATE payments SET amount = amount + $1 WHERE id = $2 ${RETURNING}`, shape.payment);
  const upsert = one(
    `INSERT INTO payments (id, note, amount, customer_id) VALUES ($1, $2, $3, $4)
     ON CONFLICT (id) DO UPDATE SET note = excluded.note, amount = excluded.amount, customer_id = excluded.customer_id ${RETURNING}`,
    shape.payment,
  );
  const create = (row) => insert(row.note, row.amount, row.customer);
  const insertAll = asRows(
    "INSERT INTO payments (note, amount, customer_id) SELECT * FROM unnest($1::text[], $2::numeric[], $3::bigint[]) RETURNING id",
    ([id]) => +id,
  );

  return {
    byId: one("SELECT id, name, price, stock FROM products WHERE id = $1", shape.product),
    page: [
      "orders o JOIN customers c ON c.id = o.customer_id JOIN countries n ON n.id = c.country_id WHERE o.status = $1 AND o.total >= $2",
      // PostgreSQL plans the plain form again for each call. With a limit that it can't read, it keeps one plan.
      `(SELECT * FROM (
         SELECT id, placed_at, total, customer_id FROM orders WHERE status = $1 AND total >= $2 ORDER BY placed_at DESC, id DESC LIMIT 50
       ) o LIMIT (SELECT 50)) o JOIN customers c ON c.id = o.customer_id JOIN countries n ON n.id = c.country_id`,
    ].flatMap((from) =>
      many(
        `o.id, ${iso("o.placed_at")}, o.total, c.name, n.name`,
        `FROM ${from} ORDER BY o.placed_at DESC, o.id DESC LIMIT 50`,
        shape.pageRow,
      ),
    ),
    tree: one(
      `SELECT id, name, array_to_json(ARRAY(
         SELECT json_build_array(o.id, o.total, ARRAY(
           SELECT json_build_array(i.id, i.quantity, p.name) FROM items i JOIN products p ON p.id = i.product_id WHERE i.order_id = o.id ORDER BY i.id))
         FROM orders o WHERE o.customer_id = c.id ORDER BY o.id))
       FROM customers c WHERE id = $1`,
      shape.tree,
    ),
    topThree: many(
      "id, name, array_to_json(ARRAY(SELECT json_build_array(id, name, price) FROM products WHERE category_id = c.id ORDER BY price DESC, id DESC LIMIT 3))",
      "FROM categories c WHERE id >= $1 ORDER BY id LIMIT 20",
      shape.category,
    ),
    manyToMany: many(
      "id, name, array_to_json(ARRAY(SELECT json_build_array(t.id, t.name) FROM products_tags j JOIN tags t ON t.id = j.tags_id WHERE j.products_id = p.id ORDER BY j.tags_id))",
      "FROM products p WHERE id >= $1 ORDER BY id LIMIT 50",
      shape.tagged,
    ),
    related: many(
      "id, name",
      "FROM customers c WHERE country_id = $1 AND EXISTS (SELECT 1 FROM orders WHERE customer_id = c.id AND total > $2) ORDER BY id LIMIT 50",
      shape.named,
    ),
    byCount: asRows(
      "SELECT id, name, (SELECT count(*) FROM items WHERE product_id = p.id) FROM products p WHERE category_id = $1 ORDER BY 3 DESC, id DESC LIMIT 10",
      shape.sold,
    ),
    sums: asRows(
      "SELECT status, count(*), sum(total) FROM orders WHERE id >= $1 AND id < $2 GROUP BY status ORDER BY status",
      shape.sums,
    ),
    cursor: many(
      `id, status, ${iso("placed_at")}, total`,
      "FROM orders WHERE (placed_at, id) > ($1, $2) ORDER BY placed_at, id LIMIT 50",
      shape.order,
    ),
    large: many("id, quantity, price, product_id", "FROM items WHERE id >= $1 ORDER BY id LIMIT 10000", shape.item),
    scan: one("SELECT count(*) FROM items WHERE price > $1", ([count]) => +count),

    create,
    update: one(`UPDATE payments SET note = $2 WHERE id = $1 ${RETURNING}`, shape.payment),
    upsert: (id, row) => upsert(id, row.note, row.amount, row.customer),
    async transfer(from, to, row) {
      await connection.query("BEGIN ISOLATION LEVEL SERIALIZABLE");
      await add(1, from);
      await add(2, to);
      const created = await create(row);
      await connection.query("COMMIT");
      return created;
    },
    bulk: (rows) =>
      insertAll(
        rows.map((row) => row.note),
        rows.map((row) => row.amount),
        rows.map((row) => row.customer),
      ),
  };
}
