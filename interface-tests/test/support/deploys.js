// A PostgreSQL database with enough rows for its migrations to work outside their transaction.
import { createPostgresStore } from "@espalier/postgres-store";

// The benchmark uses this file too, so it does without the fixtures, which need vitest.
const [integer, string] = [{ type: "integer" }, { type: "string" }];
const one = (type) => ({ type, cardinality: "one" });
const range = (length, make) => Array.from({ length }, (_, i) => make(i));

export const ORDERS = 4000;

/** The first schema, with any changes that `edit` makes to its orders. */
export function shop(edit = () => {}) {
  const resources = {
    users: { attributes: { id: integer } },
    orders: {
      attributes: { id: integer, code: string, note: string, total: integer },
      requiredAttributes: ["total"],
      relationships: { user: one("users") },
      indexes: [{ fields: ["total"] }],
    },
  };
  edit(resources.orders, resources);
  return { resources };
}

export async function fillShop(connection, config) {
  const store = createPostgresStore(shop(), connection, config);
  await store.load({
    users: range(10, (id) => ({ id })),
    orders: range(ORDERS, (id) => ({
      id,
      code: `C${id}`,
      note: `An order with the number ${id}`,
      total: id % 97,
      user: id % 10,
    })),
  });
  return store;
}

/** Whatever a migration has left unfinished, or has made only for the time being. */
export async function leftovers(connection, schemaName) {
  const { rows } = await connection.query(
    `SELECT relname AS name FROM pg_class LEFT JOIN pg_index ON indexrelid = oid
       WHERE relnamespace = to_regnamespace($1::text) AND (NOT indisvalid OR relname ~ '^espalier_ahead')
     UNION ALL SELECT conname FROM pg_constraint
       WHERE connamespace = to_regnamespace($1::text) AND (NOT convalidated OR conname ~ '^espalier_ahead')
     UNION ALL SELECT proname FROM pg_proc WHERE pronamespace = to_regnamespace($1::text) AND proname ~ '^espalier_ahead'
     UNION ALL SELECT column_name FROM information_schema.columns WHERE table_schema = $1::text AND column_name ~ '^espalier_ahead'`,
    [schemaName],
  );
  return rows.map(({ name }) => name);
}

/** The columns, indexes and foreign keys of a schema's tables, in a form that two schemas can be compared in. */
export async function structureOf(connection, schemaName) {
  const { rows } = await connection.query(
    `SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable) AS part FROM information_schema.columns WHERE table_schema = $1::text
     UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname = $1::text
     UNION ALL SELECT pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = to_regnamespace($1::text) AND contype IN ('c', 'f')`,
    [schemaName],
  );
  return rows.map(({ part }) => part.replaceAll(`${schemaName}.`, "")).sort();
}

/** One of each kind of automatic change that has to read the whole table. */
export const AUTOMATIC = {
  "an index": (orders) => orders.indexes.push({ fields: ["code"] }),
  "another index in place of one": (orders) => orders.indexes[0].fields.push("code"),
  "a case-blind index": (orders) => orders.indexes.push({ fields: ["note"], ignoreCase: true }),
  "a search": (orders) => Object.assign(orders, { search: { note: 1 } }),
  "an attribute with a default, and a partial index over it": (orders) => {
    orders.attributes.isOpen = { type: "boolean", default: true };
    orders.indexes.push({ fields: ["code"], where: { isOpen: true } });
  },
  "an attribute with a unique index": (orders) => {
    orders.attributes.token = string;
    orders.indexes.push({ fields: ["token"], unique: true });
  },
  "a relationship": (orders) => Object.assign(orders.relationships, { payer: one("users") }),
  "a relationship to several types": (orders) =>
    Object.assign(orders.relationships, { about: one(["users", "orders"]) }),
  "another onDelete": (orders) => Object.assign(orders.relationships.user, { onDelete: "cascade" }),
  "a wider type": (orders) => Object.assign(orders.attributes, { total: { type: "number" } }),
};

export const allAutomatic = () =>
  shop((orders) => {
    for (const change of Object.values(AUTOMATIC)) change(orders);
  });
