import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { library } from "../../../src/fixtures.js";
import { commandIn } from "../../support/command.js";
import { postgresUrl } from "../../support/stores.js";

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
