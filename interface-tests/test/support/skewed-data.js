// A forum whose rows are as uneven as real ones, in the store's own tables and in tables that it didn't make.
// The plan tests and the benchmark share it. Every value is a formula of the row's number.
const [integer, string] = [{ type: "integer" }, { type: "string" }];
const time = { type: "string", format: "date-time" };

export const START = Date.UTC(2024, 0, 1) / 1000;
export const timeOf = (n, fraction = 0) => new Date((START + 60 * n) * 1000 + fraction).toISOString();

export const forum = {
  resources: {
    users: {
      attributes: { id: integer, name: string, country: string },
      requiredAttributes: ["name", "country"],
      relationships: {
        posts: { type: "posts", cardinality: "many", inverse: "author" },
        followers: { type: "users", cardinality: "many", inverse: "following" },
        following: { type: "users", cardinality: "many", inverse: "followers" },
      },
      indexes: [{ fields: ["name"] }, { fields: ["country"] }],
    },
    posts: {
      attributes: {
        id: integer,
        title: string,
        status: string,
        views: integer,
        score: integer,
        isPinned: { type: "boolean" },
        code: string,
        createdAt: time,
      },
      requiredAttributes: ["title", "status", "views", "score", "isPinned", "createdAt"],
      relationships: {
        author: { type: "users", cardinality: "one", inverse: "posts", required: true, onDelete: "cascade" },
      },
      indexes: [
        { fields: ["status"] },
        { fields: ["createdAt"] },
        { fields: ["title"] },
        { fields: ["views"] },
        { fields: ["score"], where: { isPinned: true } },
        { fields: ["code"], unique: true, where: { status: ["published", "review"] } },
      ],
    },
  },
};

export const numbers = (dialect, count) =>
  dialect === "SQLite"
    ? `(WITH RECURSIVE s (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${count}) SELECT n FROM s) AS s`
    : `generate_series(1::bigint, ${count}) AS s (n)`;
const timeSql = (dialect, format) =>
  dialect === "SQLite" ? `strftime('${format}', ${START} + 60 * n, 'unixepoch')` : `to_timestamp(${START} + 60 * n)`;

/** One post in 5,000 is a draft. User 1 writes a fifth of them, user 2 follows one user in ten, and the others follow five. */
export function forumRows(dialect, posts) {
  const users = posts / 25;
  return `
    INSERT INTO users (id, name, country) SELECT n, 'user ' || n, CASE WHEN n % 1000 = 7 THEN 'is' ELSE 'us' END FROM ${numbers(dialect, users)};
    INSERT INTO posts (id, title, status, views, score, is_pinned, code, created_at, author_id)
    SELECT n, 'post ' || (n * 7919 % ${posts}), CASE WHEN n % 5000 = 17 THEN 'draft' ELSE 'published' END,
      CASE WHEN n % 4000 = 3 THEN 100000 + n ELSE n * 31 % 100 END, n * 17 % 100003, n % 2500 = 9, 'c' || n,
      ${timeSql(dialect, "%Y-%m-%dT%H:%M:%fZ")}, CASE WHEN n % 5 = 0 THEN 1 ELSE 2 + (n * 104729 / 5) % ${users - 1} END
    FROM ${numbers(dialect, posts)};
    INSERT INTO users_followers (users_id, followers_id)
    SELECT 3 + (n * 7727) % ${users - 3}, 3 + (n - 1) / 5 FROM ${numbers(dialect, 5 * (users - 2))}
    UNION ALL SELECT n * 10, 2 FROM ${numbers(dialect, users / 10)};`;
}

export const uuidOf = (n) =>
  `${((n * 2654435761) % 2 ** 32).toString(16).padStart(8, "0")}-0000-4000-8000-${n.toString(16).padStart(12, "0")}`;

export function legacyTables(dialect, rows) {
  const shared = `'User' || n || '@Example.org', 'Kiss ' || n, 'k-' || (n * 7919 % ${rows}), CASE WHEN n % 5000 = 17 THEN 'failed' ELSE 'done' END`;
  const accounts = `
    CREATE TABLE accounts (id ${dialect === "SQLite" ? "INTEGER" : "bigint"} PRIMARY KEY, name text);
    INSERT INTO accounts SELECT n * 37, 'account ' || n FROM ${numbers(dialect, rows)};`;
  if (dialect === "SQLite")
    return `${accounts}
      CREATE TABLE events (id UUID PRIMARY KEY NOT NULL, n INTEGER NOT NULL, at DATETIME NOT NULL, seconds INTEGER NOT NULL, ended DATETIME,
        email TEXT NOT NULL, name TEXT NOT NULL COLLATE NOCASE, code TEXT NOT NULL, state TEXT NOT NULL);
      INSERT INTO events SELECT printf('%08x-0000-4000-8000-%012x', n * 2654435761 % 4294967296, n), n, ${timeSql(dialect, "%Y-%m-%d %H:%M:%S")},
        ${START} + 60 * n, iif(n % 4 = 0, ${timeSql(dialect, "%Y-%m-%d %H:%M:%S")}, NULL), ${shared} FROM ${numbers(dialect, rows)};
      CREATE INDEX events_at ON events (at); CREATE INDEX events_seconds ON events (seconds); CREATE INDEX events_ended ON events (ended);
      CREATE INDEX events_email ON events (lower(email)); CREATE INDEX events_name ON events (name);
      CREATE INDEX events_code ON events (code); CREATE INDEX events_failed ON events (n) WHERE state = 'failed';`;
  return `${accounts}
    CREATE TYPE kind AS ENUM ('common', 'rare');
    CREATE TABLE events (id uuid PRIMARY KEY, n int NOT NULL, at timestamptz NOT NULL, seconds bigint NOT NULL, ended timestamptz,
      email text NOT NULL, name text NOT NULL, code text NOT NULL, state text NOT NULL,
      local timestamp(3) NOT NULL, amount numeric(19,4) NOT NULL, tags text[] NOT NULL, meta jsonb NOT NULL, kind kind NOT NULL);
    INSERT INTO events SELECT (lpad(to_hex(n * 2654435761 % 4294967296), 8, '0') || '-0000-4000-8000-' || lpad(to_hex(n), 12, '0'))::uuid, n,
      ${timeSql(dialect)} + n % 1000 * interval '1 microsecond', ${START} + 60 * n, CASE WHEN n % 4 = 0 THEN ${timeSql(dialect)} END, ${shared},
      ${timeSql(dialect)} AT TIME ZONE 'UTC', n * 1.25, ARRAY['all', 't' || n % ${rows / 10}], jsonb_build_object('order', jsonb_build_object('ref', 'r' || n)),
      CASE WHEN n % 5000 = 17 THEN 'rare' ELSE 'common' END::kind FROM ${numbers(dialect, rows)};
    CREATE INDEX ON events (at); CREATE INDEX ON events (seconds); CREATE INDEX ON events (ended); CREATE INDEX ON events (lower(email));
    CREATE INDEX ON events (upper(name)); CREATE INDEX ON events (name); CREATE INDEX ON events (code text_pattern_ops);
    CREATE INDEX ON events (n) WHERE state = 'failed'; CREATE INDEX ON events (local); CREATE INDEX ON events (amount);
    CREATE INDEX ON events USING gin (tags); CREATE INDEX ON events USING gin (meta); CREATE INDEX ON events (kind);`;
}

export function legacy(dialect) {
  const more = {
    local: time,
    amount: { type: "number" },
    tags: { type: "array", items: string },
    meta: { type: "object" },
    kind: string,
  };
  const attributes = {
    id: string,
    n: integer,
    at: time,
    seconds: time,
    ended: time,
    email: string,
    name: string,
    code: string,
    state: string,
  };
  const text = { column: "at", encoding: "sql-text" };
  return {
    schema: {
      resources: {
        events: { attributes: { ...attributes, ...(dialect === "PostgreSQL" && more) } },
        accounts: { attributes: { id: string, name: string } },
      },
    },
    config: {
      createTables: false,
      columnMapping: {
        "events.seconds": { column: "seconds", encoding: "epoch-s" },
        ...(dialect === "SQLite" && { "events.at": text }),
      },
    },
  };
}
