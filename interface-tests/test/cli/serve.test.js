import { once } from "node:events";
import { get } from "node:http";
import { describe, expect, it } from "vitest";
import { eventually, expectError, follow, library, shelf } from "../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../support/command.js";
import { connect, listen } from "../support/http.js";

const POLICY = `export default async (request, store) => {
  const author = await store.first({ type: "authors", where: { email: request.headers.get("x-email") ?? "" }, select: ["id"] });
  return author ? { authors: { read: true }, books: { read: true, write: { author: author.id } } } : new Response(null, { status: 401 });
}`;

async function withShelf(db) {
  const command = commandIn({
    "schema.json": library,
    "shelf.json": shelf,
    "policy.mjs": POLICY,
    "typo.mjs": "export default { book: {} }",
    "empty.mjs": "",
  });
  await command.run("import", db, "shelf.json", "--schema", "schema.json");
  async function serve(...flags) {
    const started = command.start("serve", db, "--port", "0", ...flags);
    await eventually(() => expect(started.output.stdout).toContain("Serving http://127.0.0.1:"));
    return { ...started, url: /http:[^,]+/.exec(started.output.stdout)[0] };
  }
  return { ...command, serve };
}

describe.each(ADDRESSES)("on %s", (_, newAddress) => {
  it("serves read-only, follows other writers, and ends on a signal", async () => {
    const db = newAddress();
    const { serve, run, save } = await withShelf(db);
    const { url, child, ended } = await serve();
    expect(await (await fetch(`${url}/tags/sea`)).json()).toStrictEqual({ id: "sea" });
    await expectError(connect(url).delete("books", 1), "forbidden");
    const live = follow(connect(url).watch({ type: "tags", id: "zen" }));
    await live.reaches(null);
    save("tags.csv", "id\nzen\n");
    await run("import", db, "tags.csv");
    await live.reaches({ id: "zen" });
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  it("writes under a policy for each request", async () => {
    const { url } = await (await withShelf(newAddress())).serve("--policy", "policy.mjs");
    const ann = connect(url, { headers: { "x-email": "ann@example.com" } });
    expect(await ann.update("books", { id: 1, title: "New" }, { select: ["title"] })).toStrictEqual({ title: "New" });
    await expectError(ann.delete("books", 3), "forbidden");
    expect((await fetch(`${url}/books`)).status).toBe(401);
  });
});

it("keeps to this machine unless it has a policy, and says what is wrong with one", async () => {
  const db = ADDRESSES[0][1]();
  const { serve, fail } = await withShelf(db);
  expect(await fail("serve", db, "--host", "0.0.0.0")).toContain("--policy");
  expect(await fail("serve", db, "--policy", "empty.mjs")).toContain("has no policy");
  expect(await fail("serve", db, "--port", String((await listen(() => {})).port))).toContain("in use");
  const [response] = await once(
    get(`${(await serve()).url}/books`, { headers: { host: "rebound.example" } }),
    "response",
  );
  expect(response.resume().statusCode).toBe(421);
  const { url, output } = await serve("--policy", "typo.mjs");
  expect((await fetch(`${url}/books`)).status).toBe(500);
  await eventually(() => expect(output.stderr).toContain('Did you mean "books"?'));
});
