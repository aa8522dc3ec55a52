// The studio's server. Its page is tested in Chromium, in runtimes/.
import { request } from "node:http";
import { gzipSync } from "node:zlib";
import { describe, expect, it, vi } from "vitest";
import { integer, many, one, string } from "../../src/fixtures.js";
import { ADDRESSES, commandIn } from "../support/command.js";

const schema = {
  resources: {
    teams: { attributes: { id: integer }, relationships: { members: many("people", "team") } },
    people: {
      attributes: { id: integer, name: string },
      relationships: {
        team: { ...one("teams", "members"), onDelete: "cascade" },
        mentor: one("people"),
        clubs: many("clubs", "people"),
      },
    },
    clubs: {
      attributes: { id: integer },
      relationships: {
        people: many("people", "clubs"),
        chair: { ...one("people"), onDelete: "restrict" },
        seats: many("seats"),
      },
    },
    seats: {
      idAttribute: ["team", "number"],
      attributes: { number: integer },
      relationships: { team: { ...one("teams"), onDelete: "cascade" } },
    },
  },
};
const data = {
  teams: [{ id: 1 }, { id: 2 }],
  people: [
    { id: 1, team: 1, clubs: [1, 2] },
    { id: 2, team: 1, mentor: 1 },
    { id: 3, team: 2, mentor: 2, clubs: [1] },
  ],
  seats: [
    { team: 1, number: 2 },
    { team: 2, number: 2 },
  ],
  clubs: [
    {
      id: 1,
      chair: 2,
      seats: [
        [1, 2],
        [2, 2],
      ],
    },
    { id: 2, seats: [[1, 2]] },
  ],
};

async function openStudio(db, ...flags) {
  const command = commandIn({ "schema.json": schema, "data.json": data });
  await command.run("import", db, "data.json", "--schema", "schema.json");
  const { output } = command.start("studio", db, "--port", "0", ...flags);
  const url = await vi.waitFor(() => /http:\S+/.exec(output.stdout)[0], 30_000);
  const post = (path, body) =>
    fetch(url + path, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
  return { url, post };
}

it("lets in only its own page, and sends that under a strict policy", async () => {
  const { url } = await openStudio("studio.db", "--write");
  const { hostname, origin, port } = new URL(url);
  const statusOf = (target, headers) =>
    new Promise((resolve) =>
      request(target, { method: "POST", headers }, (answer) => resolve(answer.resume().statusCode)).end("[]"),
    );
  expect(hostname).toBe("127.0.0.1");
  for (const path of ["/", "/main.js", "/outline", `/${"x".repeat(24)}/outline`])
    expect(await statusOf(origin + path)).toBe(403);
  for (const [headers, status] of [
    [{ origin }, 200],
    [{ host: `localhost:${port}` }, 200],
    [{ host: `studio.example:${port}` }, 421],
    [{ origin: "http://127.0.0.1:1" }, 403],
    [{ origin: "null" }, 403],
  ])
    expect(await statusOf(`${url}outline`, headers), JSON.stringify(headers)).toBe(status);
  expect((await fetch(`${url}..%2Fpackage.json`)).status).toBe(404);
  const policy = (await fetch(url)).headers.get("content-security-policy");
  expect(policy).toMatch(/^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|https?:|\*/);

  let size = 0;
  for (const file of ["", "main.js", "main.css", "icon.svg"])
    size += gzipSync(await (await fetch(url + file)).arrayBuffer()).length;
  expect(size).toBeGreaterThan(100_000);
  expect(size).toBeLessThan(400_000);
});

describe.each(ADDRESSES)("%s", (_, newAddress) => {
  it("changes nothing without --write, and tells what a delete would do", async () => {
    const { post } = await openStudio(newAddress());
    for (const store of ["query", "browse", "count"])
      expect((await post(`${store}/$delete`, { args: ["teams", 2] })).status).toBe(403);
    const { effects } = await (await post("effects", ["teams", [1]])).json();
    expect(effects.map(Object.values).sort()).toStrictEqual([
      ["block", "clubs", "chair", 1],
      ["delete", "people", "team", 2],
      ["delete", "seats", "team", 1],
      ["unlink", "clubs", "seats", 2],
      ["unlink", "people", "clubs", 2],
      ["unlink", "people", "mentor", 1],
    ]);
  });

  it("gives each query its own advice", async () => {
    const { post } = await openStudio(newAddress());
    const adviceFor = async (where) =>
      (await (await post("inspect", [{ type: "people", where }])).json()).advice.map(({ fields }) => fields);
    expect([await adviceFor({ name: "Ann" }), await adviceFor({ id: 1 })]).toStrictEqual([[["name"]], []]);
  });
});
