// Each policy's rules see only what those below allow, so written out in full these would come to gigabytes.
import { expect, it } from "vitest";
import { collect, expectError, idsOf, integer, many, one, range, string } from "../fixtures.js";

const schema = {
  resources: {
    users: { relationships: { teams: many("teams", "members") } },
    teams: { relationships: { members: many("users", "teams"), folders: many("folders", "team") } },
    folders: {
      attributes: { id: integer, name: string },
      relationships: {
        team: one("teams", "folders"),
        parent: one("folders"),
        ancestors: { type: "folders", cardinality: "many", through: "parent", repeat: true },
        pages: many("pages", "folder"),
      },
    },
    pages: {
      idAttribute: ["folder", "number"],
      attributes: { number: integer, text: string },
      relationships: { folder: one("folders", "pages") },
    },
  },
};

const data = {
  users: [{ id: "ann" }, { id: "bo" }],
  teams: [
    { id: "red", members: ["ann"] },
    { id: "blue", members: ["bo"] },
  ],
  folders: [{ id: 1, team: "red" }, ...range(11, (i) => ({ id: i + 2, parent: 1 })), { id: 13, team: "blue" }],
  pages: range(13, (i) => ({ folder: i + 1, number: 1, text: `page of ${i + 1}` })),
};

function policyWithout(folder, user) {
  const hasTeam = { team: { exists: true } };
  const inTeam = { folder: { or: [hasTeam, { ancestors: { some: hasTeam } }] } };
  const isReached = {
    or: [{ team: { members: { some: { id: user } } } }, { ancestors: { some: { pages: { exists: true } } } }],
  };
  return {
    users: { read: { teams: { some: { folders: { exists: true } } } } },
    teams: { read: { members: { exists: true } } },
    folders: { read: { id: { ne: folder }, ...isReached }, update: isReached },
    pages: { read: inTeam, write: inTeam, mask: { text: { folder: { ancestors: { exists: true } } } } },
  };
}

/** Ten policies, which hide the folders from 2 to 11. */
const stacked = (store, user = "ann") =>
  range(10, (i) => policyWithout(i + 2, user)).reduce((outer, policy) => outer.restrict(policy), store);

export function policyStackTests(open) {
  it("reads under ten policies whose rules walk relationships", async () => {
    const store = stacked(await open(schema, data));
    const query = { type: "folders", select: { id: true, who: { $list: "team.members" }, pages: ["text"] } };
    const expected = [
      { id: 1, who: ["ann"], pages: [{ text: null }] },
      { id: 12, who: [], pages: [{ text: "page of 12" }] },
    ];
    expect(await store.query(query)).toStrictEqual(expected);
    expect(await collect(store.stream(query))).toStrictEqual(expected);
    expect(await store.query({ ...query, id: 12 })).toStrictEqual(expected[1]);
    expect(await store.query({ ...query, id: 11 })).toBe(null);
    expect(await store.count({ type: "pages", where: { text: { exists: false } } })).toBe(1);

    const { next, total } = await store.page({ ...query, limit: 1 }, { total: true });
    expect(total).toBe(2);
    expect(await store.page({ ...query, limit: 1 }, { after: next })).toMatchObject({
      items: [expected[1]],
      next: null,
    });
  });

  it("pages by a masked attribute, with cursors that hold only under the same rules", async () => {
    const whole = await open(schema, data);
    const query = {
      type: "pages",
      select: ["text"],
      where: { text: { exists: true } },
      order: { text: "asc" },
      limit: 1,
    };
    const { items, next: after } = await stacked(whole).page(query);
    expect(items).toStrictEqual([{ text: "page of 11" }]);
    expect((await stacked(whole).page(query, { after })).items).toStrictEqual([{ text: "page of 12" }]);
    await expectError(stacked(whole, "bo").page(query, { after }), "invalid_query");
  });

  it("keeps nothing of what one read found for the next", async () => {
    const whole = await open(schema, data);
    const foldersOf = (user) => idsOf(stacked(whole, user), "folders");
    expect(await Promise.all(["ann", "bo", "cy", "ann"].map(foldersOf))).toStrictEqual([[1, 12], [13], [], [1, 12]]);
    await whole.update("folders", { id: 12, parent: 13 });
    expect(await Promise.all(["ann", "bo"].map(foldersOf))).toStrictEqual([[1], [12, 13]]);
  });

  it("writes under them", async () => {
    const whole = await open(schema, data);
    const store = stacked(whole);
    expect(await store.updateMany({ type: "folders", all: true, set: { name: "mine" } })).toBe(2);
    expect(await idsOf(whole, "folders", { where: { name: "mine" } })).toStrictEqual([1, 12]);

    const select = ["text", "folder.name"];
    expect(await store.create("pages", { folder: 12, number: 2, text: "new" }, { select })).toStrictEqual({
      text: "new",
      "folder.name": "mine",
    });
    await expectError(store.create("pages", { folder: 11, number: 2 }), "not_found");
    await expectError(store.update("folders", { id: 12, parent: null }), "forbidden");
    // The last policy's rule for pages still sees the folder that this one hides.
    expect(await store.deleteMany({ type: "pages", where: { text: { exists: true } } })).toBe(3);
    expect(await whole.count({ type: "pages", where: { folder: [1, 11, 12] } })).toBe(1);
  });
}
