import { describe, expect, it } from "vitest";
import { library, shelf } from "../../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../../support/command.js";

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
  it("doesn't round an existing table's values in a copy without being told to", async () => {
    const db = newAddress();
    const { fail, run } = commandIn({
      "seed.sql": `CREATE TABLE t (id INTEGER PRIMARY KEY, at TIMESTAMP, n NUMERIC, j JSON, fine TIMESTAMP, exact NUMERIC);
        INSERT INTO t VALUES (1, '2026-03-01 09:30:00.123456', 9007199254740993, '{"a": [9007199254740993]}', '2026-03-01 09:30:00.123000', 0.1)`,
    });
    await run("import", db, "seed.sql");
    expect((await fail("copy", db, "new.db")).match(/t\.\w+(?=:)/g)).toStrictEqual(["t.at", "t.n", "t.j"]);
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
