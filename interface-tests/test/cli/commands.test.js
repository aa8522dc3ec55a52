import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createMemoryStore } from "@espalier/memory-store";
import { describe, expect, it } from "vitest";
import { dateTime, eventually, integer, library, many, one, range, shelf, string } from "../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../support/command.js";
import { openPool, openSQLite, postgresUrl, temporarySchema } from "../support/stores.js";

const nested = { type: "authors", id: "ann", select: ["name", { books: ["title"] }] };
const answer = { name: "Ann", books: [{ title: "Tides" }, { title: "Moss" }] };
const notes = (attributes) => ({ resources: { notes: { attributes: { id: integer, ...attributes } } } });

async function withShelf(db) {
  const command = commandIn({ "schema.json": library, "shelf.json": shelf });
  await command.run("import", db, "shelf.json", "--schema", "schema.json");
  return command;
}

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
  it("queries with the recorded schema, from text, a file or standard input", async () => {
    const db = newAddress();
    const { json, run, save, start } = await withShelf(db);
    save("query.json", nested);
    expect([await json("query", db, nested), await json("query", db, "query.json")]).toStrictEqual([answer, answer]);
    const { child, ended } = start("query", db, "-", "--format", "jsonl");
    child.stdin.end(JSON.stringify({ type: "tags", limit: 2 }));
    expect((await ended).stdout).toBe('{"id":"art"}\n{"id":"sea"}\n');
    expect(await run("query", db, nested, "--format", "table")).toBe(
      "name  books\n────  ────────────\nAnn   title: Tides\n      title: Moss\n(1 row)\n",
    );
    expect((await json("query", db, nested, "--explain")).params).toStrictEqual(["ann"]);
  });

  it("watches until it is interrupted", async () => {
    const db = newAddress();
    const { run, save, start } = await withShelf(db);
    const { child, output, ended } = start("query", db, { type: "tags", where: { id: { gt: "v" } } }, "--watch");
    await eventually(() => expect(output.stdout).toBe('[{"id":"war"}]\n'));
    save("tags.csv", "id\nzen\n");
    await run("import", db, "tags.csv");
    await eventually(() => expect(output.stdout).toBe('[{"id":"war"}]\n[{"id":"war"},{"id":"zen"}]\n'));
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  it.each(["json", "jsonl"])("imports its own %s export as the same data", async (format) => {
    const [db, other] = [newAddress(), newAddress()];
    const { json, run, save } = await withShelf(db);
    save(`all.${format}`, await run("export", db, "--format", format));
    await run("import", other, `all.${format}`, "--schema", "schema.json");
    expect(await json("export", other)).toStrictEqual(await createMemoryStore(library, { initialData: shelf }).dump());
  });

  it("imports its own CSV as the same data, and hands a spreadsheet no formula", async () => {
    const schema = notes({
      text: string,
      any: {},
      n: { type: "number" },
      at: dateTime,
      bytes: { ...string, contentEncoding: "base64" },
    });
    schema.resources.notes.relationships = { seen: many("notes"), next: one("notes") };
    const texts = ["=1+1", "-2", "@x", "'=kept", "'plain", " =pad ", "\tx", "", null, 'a,"b";\r\nc', "Total"];
    const rows = texts.map((text, i) => ({
      id: i + 1,
      text,
      any: [text, -1, { a: [] }][i % 3],
      n: -1.234,
      at: null,
      bytes: i ? "+/8=" : "",
      seen: i ? [1, 2] : [],
      next: 11,
    }));
    const [db, other] = [newAddress(), newAddress()];
    const { json, run, save } = commandIn({ "schema.json": schema, "notes.json": rows });
    await run("import", db, "notes.json", "--schema", "schema.json");
    const csv = await run("export", db, "--type", "notes", "--format", "csv");
    expect(
      csv
        .split("\n")
        .slice(1, 5)
        .map((line) => line.split(",")[1]),
    ).toStrictEqual(["'=1+1", "'-2", "'@x", "''=kept"]);
    save("notes.csv", csv);
    await run("import", other, "notes.csv", "--schema", "schema.json");
    expect(await json("export", other, "--type", "notes")).toStrictEqual(rows);
  });

  it("imports rows that link to far later ones, and never overwrites one whose id it generated", async () => {
    const schema = notes({ text: string });
    schema.resources.notes.relationships = {
      twin: one("notes", "twin"),
      box: one("boxes", undefined, { required: true }),
    };
    schema.resources.boxes = { relationships: { label: one("notes") } };
    const linked = range(2400, (i) => ({ id: i + 1, twin: 2400 - i, box: `b${i % 2}` }));
    const data = {
      notes: [{ text: "no id", box: "b0" }, ...linked, { id: 1, text: "later" }],
      boxes: [{ id: "b0", label: 7 }, { id: "b1" }],
    };
    const db = newAddress();
    const { json, run } = commandIn({ "schema.json": schema, "data.json": data });
    await run("import", db, "data.json", "--schema", "schema.json");
    const stored = await json("export", db);
    expect(stored.notes.slice(0, -1)).toStrictEqual(
      linked.map((row) => ({ ...row, text: row.id === 1 ? "later" : null })),
    );
    expect([stored.notes.at(-1).text, stored.boxes[0].label]).toStrictEqual(["no id", 7]);
  });

  it("stores nothing if a row is bad, and names its line and column", async () => {
    const db = newAddress();
    const { fail, run, save } = await withShelf(db);
    const before = await run("export", db);
    const good = range(1500, (i) => `${i + 10},1,ann\n`).join("");
    save("books.csv", `id,price,author\n${good}9,-1,ann\n`);
    expect(await fail("import", db, "books.csv")).toContain('line 1502, column "price"');
    save("books.csv", `id,price,author\n9,1,nobody\n${good}`);
    expect(await fail("import", db, "books.csv")).toContain(
      'line 2, column "author": No "authors" resource has this id.',
    );
    expect(await run("export", db)).toBe(before);
  });

  it("matches rows by a unique field", async () => {
    const db = newAddress();
    const { json, run, save } = await withShelf(db);
    save("authors.csv", "email,name\nann@example.com,Anne\n");
    await run("import", db, "authors.csv", "--by", "email");
    expect(await json("query", db, { type: "authors", select: ["name"] })).toStrictEqual([
      { name: "Anne" },
      { name: "Bo" },
      { name: "Cy" },
    ]);
  });

  it("makes tables for spreadsheets, and links them", async () => {
    const db = newAddress();
    const { json, run } = commandIn({
      "authors.csv": "Our authors\n\nID;Full name;Zip;Born\n7;Ann;01234;29.02.1980\n",
      "books.csv": "title,price,author id,in stock\nTides,9.5,7,true\nMoss,3,7,FALSE\n",
    });
    await run("import", db, "authors.csv");
    await run("import", db, "books.csv", "--link", "author id=authors");
    expect(await json("query", db, { type: "authors", select: ["*", { books: "*" }] })).toStrictEqual([
      {
        id: 7,
        fullName: "Ann",
        zip: "01234",
        born: "1980-02-29",
        books: [
          { id: 1, title: "Tides", price: 9.5, inStock: true },
          { id: 2, title: "Moss", price: 3, inStock: false },
        ],
      },
    ]);
  });

  it("runs a seed file as one transaction, whatever it says itself", async () => {
    const db = newAddress();
    const { fail, json, run, save } = commandIn({
      "schema.json": notes({ text: string }),
      "notes.csv": "text\nnext\n",
    });
    const seed = "BEGIN TRANSACTION;\nINSERT INTO notes VALUES (5, '; COMMIT; ?');\nCOMMIT;\n";
    save("seed.sql", seed);
    await run("import", db, "seed.sql", "--schema", "schema.json");
    save("seed.sql", `${seed.replace("5", "50")}INSERT INTO nowhere VALUES (1);`);
    expect(await fail("import", db, "seed.sql")).toContain("nowhere");
    await run("import", db, "notes.csv");
    expect((await json("export", db)).notes).toStrictEqual([
      { id: 5, text: "; COMMIT; ?" },
      { id: 6, text: "next" },
    ]);
  });

  it("doesn't round an existing table's values in a copy without being told to", async () => {
    const db = newAddress();
    const { fail, run } = commandIn({
      "seed.sql": `CREATE TABLE t (id INTEGER PRIMARY KEY, at TIMESTAMP, n NUMERIC, j JSON, fine TIMESTAMP, exact NUMERIC);
        INSERT INTO t VALUES (1, '2026-03-01 09:30:00.123456', 9007199254740993, '{"a": [9007199254740993]}', '2026-03-01 09:30:00.123000', 0.1)`,
    });
    await run("import", db, "seed.sql");
    expect((await fail("copy", db, "new.db")).match(/t\.\w+(?=:)/g)).toStrictEqual(["t.at", "t.n", "t.j"]);
  });

  it("doesn't let an import's schema take the place of a fuller one", async () => {
    const db = newAddress();
    const { fail, save } = await withShelf(db);
    save("other.json", notes({}));
    save("notes.csv", "id\n1\n");
    expect(await fail("import", db, "notes.csv", "--schema", "other.json")).toContain("espalier migrate");
  });

  it("plans, applies and reverts migrations", async () => {
    const db = newAddress();
    const { folder, fail, json, run, save } = commandIn({
      "one.json": notes({ text: string, flag: { type: "boolean" } }),
      "two.mjs": `export default ${JSON.stringify(notes({ body: { ...string, renamedFrom: "text" } }))}`,
      "notes.jsonl": '{"id":1,"text":"a"}',
    });
    mkdirSync(join(folder, "steps"));
    save(
      "steps/9-shout.sql",
      "-- Up\nUPDATE notes SET body = upper(body);\n-- Down\nUPDATE notes SET body = lower(body);",
    );
    save("steps/10-more.mjs", 'export const up = (tx) => tx.create("notes", { id: 2, body: "b" });');
    expect(await run("migrate", db, "--schema", "one.json", "--plan")).toContain("CREATE TABLE");
    await fail("query", db, { type: "notes" });
    await run("migrate", db, "--schema", "one.json");
    await run("import", db, "notes.jsonl");

    const two = ["migrate", db, "--schema", "two.mjs", "--migrations", "steps"];
    expect(await run(...two)).toContain("Not done without --allow-data-loss");
    expect(await run(...two, "--allow-data-loss")).toContain("Drop the column");
    expect(await run(...two, "--plan")).toBe("The database is up to date.\n");
    expect((await json("export", db)).notes).toStrictEqual([
      { id: 1, body: "A" },
      { id: 2, body: "b" },
    ]);
    await run(...two, "--down", "9-shout");
    expect((await json("export", db)).notes[0].body).toBe("a");

    const one = ["migrate", db, "--schema", "one.json"];
    expect(await run(...one, "--plan")).toMatch(/differs from this schema[\s\S]*run migrate --revert\./);
    expect(await fail(...one)).toContain("moved past");
    await run(...one, "--revert");
    expect(await run(...one, "--plan")).toBe("The database is up to date.\n");
  });

  it.each(ADDRESSES)("copies to %s, with its mappings and what has been migrated", async (_, newTarget) => {
    const [db, target] = [newAddress(), newTarget()];
    const config = {
      tablePrefix: "app_",
      columnMapping: { "books.title": "Name" },
      migrations: [{ name: "once", up: "SELECT 1" }],
    };
    const { fail, json, run } = commandIn({ "app.json": { schema: library, config }, "shelf.json": shelf });
    await run("import", db, "shelf.json", "--schema", "app.json");
    expect(await run("copy", db, target)).toContain("books: 4 rows");
    expect(await json("export", target)).toStrictEqual(await json("export", db));
    expect(await run("migrate", target, "--schema", "app.json", "--plan")).toBe("The database is up to date.\n");
    expect(await fail("copy", db, target)).toContain("already has");
  });
});

describe("an existing database", () => {
  function existing(more = "") {
    const command = commandIn();
    const db = openSQLite(join(command.folder, "old.db"));
    db.exec(`CREATE TABLE Artist (ArtistId INTEGER PRIMARY KEY, Name TEXT, Loud TEXT AS (upper(Name)));
      CREATE TABLE "Album's" (Id INTEGER PRIMARY KEY, "x\u001b[2J y" TEXT, ArtistId INTEGER NOT NULL REFERENCES Artist);
      CREATE VIEW Names AS SELECT ArtistId AS id, Name FROM Artist;
      INSERT INTO Artist VALUES (1, 'Ann'); INSERT INTO "Album's" VALUES (1, 'a' || char(27, 155, 8238), 1); ${more}`);
    return command;
  }

  it("is read without a schema, and left as it was", async () => {
    const { folder, json, run, save } = existing();
    const before = readFileSync(join(folder, "old.db"));
    expect(
      await json("query", "old.db", { type: "artist", select: ["name", { n: { $count: "albumS" } }] }),
    ).toStrictEqual([{ name: "Ann", n: 1 }]);
    expect(await run("diagram", "old.db")).toContain('"albumS" }o--|| "artist" : "artist / albumS"');
    const exported = await run("export", "old.db");
    save(
      "schema.mjs",
      (await run("introspect", "old.db")).replace(/import .*/, "const defineSchema = (schema) => schema;"),
    );
    save("schema.json", await run("introspect", "old.db", "--format", "json"));
    for (const schema of ["schema.mjs", "schema.json"])
      expect(await run("export", "old.db", "--schema", schema)).toBe(exported);
    expect(readFileSync(join(folder, "old.db")).equals(before)).toBe(true);

    save("all.json", exported);
    await run("import", "old.db", "all.json");
    expect(await run("export", "old.db")).toBe(exported);
  });

  it("passes no control character to a terminal", async () => {
    const { run } = existing();
    const printed = [
      await run("query", "old.db", { type: "albumS" }, "--format", "table"),
      await run("query", "old.db", { type: "albumS" }),
      await run("introspect", "old.db"),
    ];
    expect(printed[0]).toContain("a\\u001b\\u009b\\u202e");
    expect(printed.join("").replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  it("is not copied in part without being told to", async () => {
    const { folder, fail, run } = existing("CREATE TABLE keyless (a TEXT)");
    expect(await fail("copy", "old.db", "new.db")).toContain("keyless");
    expect(existsSync(join(folder, "new.db"))).toBe(false);
    await run("copy", "old.db", "new.db", "--allow-data-loss");
  });

  it("is restored from its export and its printed schema", async () => {
    const { run, save } = existing("DROP VIEW Names");
    save("all.json", await run("export", "old.db"));
    save("schema.json", await run("introspect", "old.db", "--format", "json"));
    await run("import", "new.db", "all.json", "--schema", "schema.json");
    expect(await run("export", "new.db")).toBe(await run("export", "old.db"));
  });

  it("keeps its children through a seed file that switches foreign keys off, unless they would point to nothing", async () => {
    const { fail, json, run, save } = existing(
      "CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE c (id INTEGER PRIMARY KEY, p INTEGER REFERENCES p ON DELETE CASCADE); INSERT INTO p VALUES (1); INSERT INTO c VALUES (1, 1)",
    );
    save(
      "seed.sql",
      "PRAGMA foreign_keys=OFF;\nBEGIN; CREATE TABLE q (id INTEGER PRIMARY KEY); INSERT INTO q SELECT * FROM p; DROP TABLE p; ALTER TABLE q RENAME TO p; COMMIT;",
    );
    await run("import", "old.db", "seed.sql");
    save("seed.sql", "PRAGMA foreign_keys=OFF;\nDELETE FROM p");
    expect(await fail("import", "old.db", "seed.sql")).toContain("point to nothing");
    expect(await json("export", "old.db", "--type", "c")).toStrictEqual([{ id: 1, p: 1 }]);
  });

  it("takes written migrations without recording a schema", async () => {
    const { folder, json, run, save } = existing();
    mkdirSync(join(folder, "steps"));
    save("steps/1.sql", "ALTER TABLE Artist ADD COLUMN Born INTEGER");
    await run("migrate", "old.db", "--migrations", "steps");
    expect(await run("migrate", "old.db", "--migrations", "steps")).toBe("The database is up to date.\n");
    expect(await json("query", "old.db", { type: "artist", select: ["born"] })).toStrictEqual([{ born: null }]);
  });
});

describe("a PostgreSQL schema that only the schema file names", () => {
  it("is where a copy finds the migrations that have run", async () => {
    const schemaName = temporarySchema(openPool());
    const { run, save, folder } = commandIn({ "schema.json": { schema: notes({}), config: { schemaName } } });
    mkdirSync(join(folder, "steps"));
    save("steps/1-first.sql", `INSERT INTO "${schemaName}".notes (id) VALUES (1)`);
    await run("migrate", postgresUrl(), "--schema", "schema.json", "--migrations", "steps");
    await run("copy", postgresUrl(), "copy.db", "--schema", "schema.json");
    expect(await run("migrate", "copy.db", "--migrations", "steps", "--plan")).toBe("The database is up to date.\n");
  });

  it("is exported without its views, and imported into without DDL", async () => {
    const pool = openPool();
    const [home, other] = [temporarySchema(pool), temporarySchema(pool)];
    await pool.query(`CREATE SCHEMA "${home}"; CREATE TABLE "${home}".notes (id int PRIMARY KEY, n float8);
      CREATE VIEW "${home}".near AS SELECT id FROM "${home}".notes;
      CREATE SCHEMA "${other}"; CREATE VIEW "${other}".far AS SELECT id FROM "${home}".notes`);
    const { run, json, save } = commandIn({ "notes.json": [{ id: 1, n: 1.5 }] });
    save("schema.json", await run("introspect", `${postgresUrl()}?schema=${home}&schema=${other}`, "--format", "json"));
    await run("import", postgresUrl(), "notes.json", "--schema", "schema.json");
    expect(await json("export", postgresUrl(), "--schema", "schema.json")).toStrictEqual({
      notes: [{ id: 1, n: 1.5 }],
    });
    expect((await pool.query("SELECT tablename FROM pg_tables WHERE schemaname = $1", [home])).rows).toHaveLength(1);
  });
});

describe("the command", () => {
  it("answers from a spreadsheet alone", async () => {
    const { json } = commandIn({ "Sales 2026.csv": "region,amount\nnorth,0.1\nnorth,0.2\n" });
    const query = { type: "sales2026", group: { by: "region", aggregates: { total: { $sum: "amount" } } } };
    expect(await json("query", "Sales 2026.csv", query)).toStrictEqual([{ region: "north", total: 0.3 }]);
  });

  it("keeps codes as text when it makes a table, and loses no row", async () => {
    const { fail, json, save } = commandIn({
      "t.csv": "ip,phone,long\n192.168.100.200,612 345 678,1234567890123456.78\n",
    });
    expect(await json("query", "t.csv", { type: "t" })).toStrictEqual([
      { id: 1, ip: "192.168.100.200", phone: "612 345 678", long: "1234567890123456.78" },
    ]);
    for (const [content, message] of [
      ["name,city\nAnn,Oslo,Norway\n", "3 values"],
      ["id,name\n1,a\n1,b\n", "same id"],
    ]) {
      save("t.csv", content);
      expect(await fail("import", "new.db", "t.csv")).toContain(message);
    }
  });

  it("creates no database when it reads, or when an import fails", async () => {
    const { folder, fail } = commandIn({
      "schema.json": library,
      "books.csv": "price\nfree\n",
      "text.db": "This is not a database, though it is long enough.",
    });
    for (const args of [
      ["query", "new.db", "{}"],
      ["export", "new.db"],
      ["introspect", "new.db"],
      ["diagram", "new.db"],
      ["copy", "new.db", "other.db"],
      ["import", "new.db", "books.csv"],
    ])
      await fail(...args, "--schema", "schema.json");
    expect(existsSync(join(folder, "new.db"))).toBe(false);
    expect(await fail("export", "text.db")).toContain("not a database");
  });

  it("never prints a password", async () => {
    const { fail, start } = commandIn();
    const url = Object.assign(new URL(postgresUrl()), { password: "s3cret", pathname: "/missing" }).href;
    const messages = [await fail("export", url), await fail("import", "new.db", url), (await start(url).ended).stderr];
    expect(messages.filter((message) => message === "" || message.includes("s3cret"))).toStrictEqual([]);
  });

  it("has help with examples, and its own exit code for misuse", async () => {
    const { run, start } = commandIn();
    expect(await run("import", "--help")).toContain("Examples:");
    for (const args of [[], ["qeury"], ["export", "a.db", "--format", "xml"]])
      expect((await start(...args).ended).status).toBe(2);
  });

  it("ends quietly on a closed pipe", async () => {
    const { run, start } = commandIn({ "notes.csv": `text\n${`${"x".repeat(200)}\n`.repeat(5000)}` });
    await run("import", "new.db", "notes.csv");
    const { child, ended } = start("export", "new.db");
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  it.each([
    ["csv", 'title\n"', "x"],
    ["csv", "title\n", ","],
    ["json", '[{"title": "', "x"],
  ])("refuses an endless %s record", async (format, opening, filler) => {
    const { child, ended } = commandIn({ "schema.json": library }).start(
      "import",
      "new.db",
      "-",
      "--schema",
      "schema.json",
      "--type",
      "books",
      "--format",
      format,
      "--max-record",
      "1",
    );
    child.stdin.write(opening + filler.repeat(3 << 20));
    expect((await ended).stderr).toContain("The record is over 1 MiB");
  });
});
