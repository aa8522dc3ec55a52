import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { string } from "../../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../../support/command.js";
import { notes } from "./fixtures.js";

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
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
});
