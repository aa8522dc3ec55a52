import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { commandIn } from "../../support/command.js";
import { openPool, openSQLite, postgresUrl, temporarySchema } from "../../support/stores.js";
import { notes } from "./fixtures.js";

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
