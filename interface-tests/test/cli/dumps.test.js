// What the databases' own tools write, and tables that the command didn't make.
import { describe, expect, it } from "vitest";
import { ADDRESSES, commandIn } from "../support/command.js";
import { openPool, postgresUrl, temporarySchema } from "../support/stores.js";

describe("a dump of PostgreSQL", () => {
  const dumpOf = (schema, rows) => String.raw`\restrict key
SET statement_timeout = 0;
SELECT pg_catalog.set_config('search_path', '', false);
CREATE SCHEMA IF NOT EXISTS ${schema};
CREATE FUNCTION ${schema}.one() RETURNS int LANGUAGE plpgsql AS $_$ BEGIN RETURN 1; END; $_$;
CREATE TABLE ${schema}.notes (id serial PRIMARY KEY, body text);
ALTER TABLE ${schema}.notes OWNER TO nobody_here;
-- Data for Name: notes; it's next
COPY ${schema}.notes (id, body) FROM stdin;
${rows}\.

\unrestrict key
`;

  it.each(["\n", "\r\n"])("is imported with its COPY rows, and lines that end in %j", async (end) => {
    const schema = temporarySchema(openPool());
    const db = `${postgresUrl()}?schema=${schema}`;
    const many = Array.from({ length: 20_000 }, (_, i) => `${i + 4}\tit's é; ${i}\n`).join("");
    const { json, run } = commandIn({
      "dump.sql": dumpOf(schema, `1\ta\\tb\\n\\\\.\n2\t\\N\n3\t\n${many}`).replaceAll("\n", end),
      "notes.csv": "body\nnext\n",
    });
    await run("import", db, "dump.sql");
    await run("import", db, "notes.csv");
    expect(await json("query", db, { type: "notes", ids: [1, 2, 3, 20_003, 20_004], select: ["body"] })).toStrictEqual(
      ["a\tb\n\\.", null, "", "it's é; 19999", "next"].map((body) => ({ body })),
    );
  });

  it("stores nothing if a row is bad or the file is cut off, and is refused by SQLite", async () => {
    const schema = temporarySchema(openPool());
    const db = `${postgresUrl()}?schema=${schema}`;
    const { fail, json } = commandIn({
      "bad.sql": dumpOf(schema, `1\ta\nx\tb\n${"3\tc\n".repeat(100_000)}`),
      "cut.sql": dumpOf(schema, "1\ta\n").split("\\.")[0],
    });
    expect(await fail("import", db, "bad.sql")).toMatch(/line 11:.*"x"/);
    expect(await fail("import", db, "cut.sql")).toMatch(/line 9: The file ends/);
    expect(await fail("import", "new.db", "bad.sql")).toContain("a dump of PostgreSQL");
    expect(await json("export", db).catch(() => ({}))).toStrictEqual({});
  });
});

it("imports a dump of SQLite with a full-text table, once", async () => {
  const { fail, json, run } = commandIn({
    "dump.sql": `PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
PRAGMA writable_schema=ON;
INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','f','f',0,'CREATE VIRTUAL TABLE f USING fts5(body)');
CREATE TABLE IF NOT EXISTS 'f_data'(id INTEGER PRIMARY KEY, block BLOB);
INSERT OR REPLACE INTO f_data VALUES(1,X'');
INSERT OR REPLACE INTO f_data VALUES(10,X'00000000000000');
CREATE TABLE IF NOT EXISTS 'f_idx'(segid, term, pgno, PRIMARY KEY(segid, term)) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS 'f_content'(id INTEGER PRIMARY KEY, c0);
CREATE TABLE IF NOT EXISTS 'f_docsize'(id INTEGER PRIMARY KEY, sz BLOB);
CREATE TABLE IF NOT EXISTS 'f_config'(k PRIMARY KEY, v) WITHOUT ROWID;
INSERT OR REPLACE INTO f_config VALUES('version',4);
PRAGMA writable_schema=OFF;
COMMIT;`,
    "use.sql": `CREATE TABLE found (id INTEGER PRIMARY KEY, body TEXT);
CREATE TRIGGER loud AFTER INSERT ON found BEGIN UPDATE found SET body = CASE WHEN 1 THEN upper(body) END; END;
INSERT INTO f VALUES ('pear tree'); INSERT INTO found SELECT rowid, body FROM f('pear')`,
  });
  await run("import", "new.db", "dump.sql");
  await fail("import", "new.db", "dump.sql");
  await run("import", "new.db", "use.sql");
  expect(await json("query", "new.db", "{type: 'found'}")).toStrictEqual([{ id: 1, body: "PEAR TREE" }]);
});

describe.each(ADDRESSES)("%s", (name, newAddress) => {
  it("imports types that require each other into their existing tables", async () => {
    const db = newAddress();
    const data = {
      shops: [{ id: 1, boss: 2 }],
      staff: [
        { id: 2, shop: 1 },
        { id: 3, shop: 1 },
      ],
    };
    const { fail, json, run } = commandIn({
      "tables.sql": `CREATE TABLE shops (id integer PRIMARY KEY, boss_id integer NOT NULL ${name === "SQLite" ? "REFERENCES staff" : ""});
        CREATE TABLE staff (id integer PRIMARY KEY, shop_id integer NOT NULL REFERENCES shops CHECK (id < 9));
        ${name === "SQLite" ? "" : "ALTER TABLE shops ADD FOREIGN KEY (boss_id) REFERENCES staff"}`,
      "all.json": data,
      "bad.json": { shops: [{ id: 5, boss: 9 }], staff: [{ id: 9, shop: 5 }] },
    });
    await run("import", db, "tables.sql");
    await run("import", db, "all.json");
    expect(await fail("import", db, "bad.json")).toContain("constraint");
    expect(await json("export", db)).toStrictEqual(data);
  });

  it("copies with only a notice, where just a view and a foreign key are left out", async () => {
    const db = newAddress();
    const { json, run, start } = commandIn({
      "tables.sql": `CREATE TABLE rates (id integer PRIMARY KEY, rate real UNIQUE); INSERT INTO rates VALUES (1, 2);
        CREATE TABLE loans (id integer PRIMARY KEY, rate integer REFERENCES rates (rate)); INSERT INTO loans VALUES (1, 2);
        CREATE VIEW highest AS SELECT max(rate) AS rate FROM rates`,
    });
    await run("import", db, "tables.sql");
    const { status, stderr } = await start("copy", db, "copy.db").ended;
    expect({ status, stderr }).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(
        /no loss of data: highest[\s\S]*foreign key|foreign key[\s\S]*no loss of data: highest/,
      ),
    });
    expect((await json("export", "copy.db")).loans).toStrictEqual([{ id: 1, rate: 2 }]);
  });
});

it("says its version, and what is wrong with a query's text", async () => {
  const { fail, run } = commandIn();
  expect(await run("--version")).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(await fail("query", "any.db", "{type: books}")).toMatch(/at 1:8.*Texts need quotes/);
});
