// Everyday reads of the skewed data, each with the SQL that one would write for it. Where there are several
// statements, the quickest counts. `query` takes the call's number, and `before` runs a hundred times first.
import { START, timeOf, uuidOf } from "./skewed-data.js";

const newest = (where) => ({ type: "posts", where, order: { createdAt: "desc" }, limit: 20, select: ["id"] });
const users = (where) => ({ type: "users", where, limit: 20, select: ["id"] });
const NEWEST = "ORDER BY created_at DESC, id DESC LIMIT 20";
const followedBy = (id) => `SELECT users_id FROM users_followers WHERE followers_id = ${id}`;
const feedOf = (id) => ({ author: { followers: { some: { id } } } });
const feedSql = (id) => [
  `SELECT id FROM posts WHERE author_id IN (${followedBy(id)}) ${NEWEST}`,
  `SELECT id FROM posts WHERE author_id + 0 IN (${followedBy(id)}) ${NEWEST}`,
  `SELECT id FROM posts AS p WHERE EXISTS (SELECT 1 FROM users_followers WHERE followers_id = ${id} AND users_id = p.author_id + 0) ${NEWEST}`,
];
/** With the index on the filter, and with the one on the order. */
const eitherWay = (test) => [
  `SELECT id FROM posts WHERE ${test} ${NEWEST}`,
  `SELECT id FROM posts WHERE (${test}) IS TRUE ${NEWEST}`,
  `WITH found AS MATERIALIZED (SELECT id, created_at FROM posts WHERE ${test}) SELECT id FROM found ${NEWEST}`,
];
const withPosts = (test) => [
  `SELECT id FROM users WHERE id IN (SELECT author_id FROM posts WHERE ${test}) ORDER BY id LIMIT 20`,
  `SELECT id FROM users AS u WHERE EXISTS (SELECT 1 FROM posts WHERE author_id = u.id AND (${test}) IS TRUE) ORDER BY id LIMIT 20`,
];
const having = (where) => users({ posts: { some: where } });

export function forumReads(rows) {
  const someUser = (n) => 3 + ((n * 613) % (rows / 25 - 3));
  return [
    {
      name: "users with a draft, after many with a published post",
      before: having({ status: "published" }),
      query: () => having({ status: "draft" }),
      sql: withPosts("status = 'draft'"),
    },
    {
      name: "users with a published post, after many with a draft",
      before: having({ status: "draft" }),
      query: () => having({ status: "published" }),
      sql: withPosts("status = 'published'"),
    },
    {
      name: "newest posts of a rare status",
      before: newest({ status: "published" }),
      query: () => newest({ status: "draft" }),
      sql: eitherWay("status = 'draft'"),
    },
    {
      name: "newest posts of a common status",
      before: newest({ status: "draft" }),
      query: () => newest({ status: "published" }),
      sql: eitherWay("status = 'published'"),
    },
    {
      name: "newest posts among rare statuses",
      before: newest({ status: ["published"] }),
      query: () => newest({ status: ["draft", "review"] }),
      sql: eitherWay("status IN ('draft', 'review')"),
    },
    {
      name: "all posts of a rare status",
      query: () => ({ type: "posts", where: { status: "draft" }, select: ["title"] }),
      sql: ["SELECT title FROM posts WHERE status = 'draft' ORDER BY id"],
    },
    {
      name: "newest posts in a rare range",
      before: newest({ views: { gt: 5 } }),
      query: () => newest({ views: { gt: 1000 } }),
      sql: eitherWay("views > 1000"),
    },
    {
      name: "newest posts of the busiest author",
      before: newest({ author: 9 }),
      query: () => newest({ author: 1 }),
      sql: eitherWay("author_id = 1"),
    },
    {
      name: "newest posts of any other author",
      before: newest({ author: 1 }),
      query: (n) => newest({ author: someUser(n) }),
      sql: eitherWay("author_id = $1"),
      params: (n) => [someUser(n)],
    },
    {
      name: "users with a post in a rare range",
      before: having({ views: { gt: 5 } }),
      query: () => having({ views: { gt: 1000 } }),
      sql: withPosts("views > 1000"),
    },
    {
      name: "a feed of five authors, for a new reader each time",
      before: newest(feedOf(2)),
      query: (n) => newest(feedOf(someUser(n))),
      sql: feedSql("$1").slice(0, 1),
      params: (n) => [someUser(n)],
    },
    { name: "a feed of one author in ten", before: newest(feedOf(9)), query: () => newest(feedOf(2)), sql: feedSql(2) },
    {
      name: "the size of a feed",
      method: "count",
      query: () => ({ type: "posts", where: feedOf(9) }),
      sql: [`SELECT count(*) FROM posts WHERE author_id IN (${followedBy(9)})`],
    },
    {
      name: "posts by an author's name",
      query: () => newest({ "author.name": "user 77" }),
      sql: [`SELECT id FROM posts WHERE author_id IN (SELECT id FROM users WHERE name = 'user 77') ${NEWEST}`],
    },
    {
      name: "posts by authors of a common country",
      before: newest({ author: { country: "is" } }),
      query: () => newest({ author: { country: "us" } }),
      sql: [`SELECT id FROM posts AS p WHERE (SELECT country FROM users WHERE id = p.author_id) = 'us' ${NEWEST}`],
    },
    {
      name: "a relationship filter on one author's posts",
      query: () => newest({ author: { eq: 9, followers: { some: { country: "us" } } } }),
      sql: [
        `SELECT id FROM posts WHERE author_id = 9 AND EXISTS (SELECT 1 FROM users_followers JOIN users ON id = followers_id WHERE users_id = 9 AND (country = 'us') IS TRUE) ${NEWEST}`,
      ],
    },
    {
      name: "a title, or an author's name",
      query: () => newest({ or: [{ title: "post 5" }, { author: { name: "user 77" } }] }),
      sql: [
        `SELECT id FROM posts WHERE id IN (SELECT id FROM posts WHERE title = 'post 5' UNION ALL SELECT p.id FROM users AS u JOIN posts AS p ON author_id = u.id WHERE name = 'user 77') ${NEWEST}`,
      ],
    },
    {
      name: "my own posts, or my feed",
      query: () => newest({ or: [{ author: 9 }, feedOf(9)] }),
      sql: [`SELECT id FROM posts WHERE author_id IN (SELECT 9 UNION ALL ${followedBy(9)}) ${NEWEST}`],
    },
    {
      name: "a common status, or an author's name",
      query: () => newest({ or: [{ status: "published" }, { author: { name: "user 77" } }] }),
      sql: [
        `SELECT id FROM posts WHERE (status = 'published' OR author_id IN (SELECT id FROM users WHERE name = 'user 77')) IS TRUE ${NEWEST}`,
      ],
    },
    {
      name: "the start of a title",
      before: newest({ title: { startsWith: "p" } }),
      query: () => newest({ title: { startsWith: "post 1234" } }),
      sql: eitherWay("title >= 'post 1234' AND title < 'post 1235'"),
    },
    {
      name: "a declared partial index",
      query: () => ({ type: "posts", where: { isPinned: true }, order: { score: "asc" }, limit: 20, select: ["id"] }),
      sql: ["SELECT id FROM posts WHERE is_pinned = TRUE ORDER BY score, id LIMIT 20"],
      sqlite: ["SELECT id FROM posts WHERE is_pinned = 1 ORDER BY score, id LIMIT 20"],
    },
    {
      name: "a declared partial index over a list",
      query: (n) => ({ type: "posts", where: { code: `c${100 + (n % 100)}`, status: ["published"] }, select: ["id"] }),
      sql: ["SELECT id FROM posts WHERE code = $1 AND (status = 'published' OR status = 'review')"],
      params: (n) => [`c${100 + (n % 100)}`],
    },
  ];
}

export function legacyReads(rows, dialect) {
  const middle = rows / 2;
  const events = (more) => ({ type: "events", limit: 20, select: ["n"], ...more });
  const all = (where) => ({ type: "events", where, select: ["n"] });
  const stored = (n) => (dialect === "SQLite" ? `'${timeOf(n).slice(0, 19).replace("T", " ")}'` : `'${timeOf(n)}'`);
  const row = (n) => 1 + ((n * 613) % rows);
  const both = [
    {
      name: "newest by a time",
      query: () => events({ order: { at: "desc" } }),
      sql: ["SELECT n FROM events ORDER BY at DESC LIMIT 20"],
    },
    {
      name: "a page after a time",
      query: () => events({ order: { at: "asc" }, after: { at: timeOf(middle), id: uuidOf(middle) } }),
      sql: [`SELECT n FROM events WHERE at >= ${stored(middle + 1)} ORDER BY at LIMIT 20`],
    },
    {
      name: "an hour's range of a time",
      query: () => ({ ...all({ at: { gte: timeOf(middle), lt: timeOf(middle + 60) } }), order: { n: "asc" } }),
      sql: [`SELECT n FROM events WHERE at >= ${stored(middle)} AND at < ${stored(middle + 60)} ORDER BY n`],
    },
    {
      name: "newest by a time that is mostly null",
      query: () => events({ where: { ended: { exists: true } }, order: { ended: "desc" } }),
      sql: ["SELECT n FROM events WHERE ended IS NOT NULL ORDER BY ended DESC LIMIT 20"],
    },
    {
      name: "newest by such a time, with its nulls last",
      query: () => events({ order: { ended: { direction: "desc", nulls: "last" } } }),
      sql: ["SELECT n FROM events WHERE ended IS NOT NULL ORDER BY ended DESC LIMIT 20"],
    },
    {
      name: "newest by seconds since 1970, before a time",
      query: () => events({ where: { seconds: { lt: timeOf(middle, 500) } }, order: { seconds: "desc" } }),
      sql: [`SELECT n FROM events WHERE seconds <= ${START + 60 * middle} ORDER BY seconds DESC LIMIT 20`],
    },
    {
      name: "a page after a UUID",
      query: () => events({ after: { id: uuidOf(middle) } }),
      sql: [`SELECT n FROM events WHERE id > '${uuidOf(middle)}' ORDER BY id LIMIT 20`],
    },
    {
      name: "by a UUID",
      query: (n) => all({ id: uuidOf(row(n)) }),
      sql: ["SELECT n FROM events WHERE id = $1"],
      params: (n) => [uuidOf(row(n))],
    },
    {
      name: "ignoring case, with an index on lower()",
      query: (n) => all({ email: { eq: `USER${row(n)}@example.ORG`, ignoreCase: true } }),
      sql: ["SELECT n FROM events WHERE lower(email) = lower($1)"],
      params: (n) => [`USER${row(n)}@example.ORG`],
    },
    {
      name: "ignoring case, with NOCASE or upper()",
      query: (n) => all({ name: { eq: `kISS ${row(n)}`, ignoreCase: true } }),
      sql: ["SELECT n FROM events WHERE upper(name) = upper($1)"],
      sqlite: ["SELECT n FROM events WHERE name = $1"],
      params: (n) => [`kISS ${row(n)}`],
    },
    {
      name: "equal text, in another collation",
      query: (n) => all({ name: `Kiss ${row(n)}` }),
      sql: ["SELECT n FROM events WHERE name = $1"],
      params: (n) => [`Kiss ${row(n)}`],
    },
    {
      name: "the start of a text",
      query: () => ({ ...all({ code: { startsWith: "k-1234" } }), order: { n: "asc" } }),
      sql: ["SELECT n FROM events WHERE code LIKE 'k-1234%' ORDER BY n"],
      sqlite: ["SELECT n FROM events WHERE code GLOB 'k-1234*' ORDER BY n"],
    },
    {
      name: "someone else's partial index",
      query: () => events({ where: { state: "failed" }, order: { n: "asc" } }),
      sql: ["SELECT n FROM events WHERE state = 'failed' ORDER BY n LIMIT 20"],
    },
    {
      name: "a page on a bigint key read as text",
      query: () => ({ type: "accounts", after: { id: "555" }, limit: 20, select: ["id"] }),
      sql: [digitsAfter("555", String(rows * 37).length)],
    },
  ];
  if (dialect === "SQLite") return both;
  return [
    ...both,
    {
      name: "a range and order of a timestamp(3)",
      query: () => events({ where: { local: { lte: timeOf(middle) } }, order: { local: "desc" } }),
      sql: [`SELECT n FROM events WHERE local <= '${timeOf(middle)}' ORDER BY local DESC LIMIT 20`],
    },
    {
      name: "the latest time",
      query: () => ({ type: "events", group: { by: [], aggregates: { at: { $max: "local" } } } }),
      sql: [`SELECT to_char(max(local), 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') FROM events`],
    },
    {
      name: "equal to a numeric(19,4)",
      query: (n) => all({ amount: row(n) * 1.25 }),
      sql: ["SELECT n FROM events WHERE amount = $1"],
      params: (n) => [row(n) * 1.25],
    },
    {
      name: "the largest of a numeric(19,4)",
      query: () => events({ order: { amount: "desc" } }),
      sql: ["SELECT n FROM events ORDER BY amount DESC LIMIT 20"],
    },
    {
      name: "an item of a text[], with GIN",
      query: () => all({ tags: { has: "t77" } }),
      sql: ["SELECT n FROM events WHERE tags @> '{t77}' ORDER BY id"],
    },
    {
      name: "a path in jsonb, with GIN",
      query: () => all({ "meta.order.ref": "r77" }),
      sql: [`SELECT n FROM events WHERE meta @> '{"order":{"ref":"r77"}}'`],
    },
    {
      name: "a rare label of an enum",
      before: events({ where: { kind: "common" } }),
      query: () => events({ where: { kind: "rare" } }),
      sql: ["SELECT n FROM events WHERE kind = 'rare' ORDER BY id LIMIT 20"],
    },
  ];
}

/** The same order, as text: the first rows of each length that the table has. */
function digitsAfter(start, longest) {
  const arms = Array.from({ length: longest }, (_, i) => {
    const least = start.padEnd(i + 1, "0").slice(0, i + 1);
    const test = `id ${i < start.length ? ">" : ">="} ${least} AND id < ${10 ** (i + 1)}`;
    return `SELECT * FROM (SELECT CAST(id AS text) AS id FROM (SELECT id FROM accounts WHERE ${test} ORDER BY id LIMIT 20) AS a) AS b`;
  });
  return `SELECT id FROM (${arms.join(" UNION ALL ")}) AS c ORDER BY id LIMIT 20`;
}
