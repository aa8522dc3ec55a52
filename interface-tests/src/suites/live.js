import { expect, it } from "vitest";
import { eventually, expectError, follow, library, many, one, range, shelf, sleep, string } from "../fixtures.js";

const titles = { type: "books", where: { author: "ann" }, select: ["title"] };
const [tides, moss] = [{ title: "Tides" }, { title: "Moss" }];

export function liveTests(open) {
  it("gives the result now, and after each commit that changes it", async () => {
    const store = await open(library, shelf);
    const live = follow(store.watch(titles));
    await live.reaches([tides, moss]);
    await store.update("books", { id: 1, price: 11 });
    await sleep(60);
    await store.delete("books", 1);
    await live.reaches([moss]);
    await store.delete("authors", "ann");
    await live.reaches([]);
    expect(live).toMatchObject({ results: [[tides, moss], [moss], []], errors: [] });
  });

  it.each([
    [
      "a subquery",
      { select: { tags: ["id"] } },
      ["tags", { id: "war", books: [3] }],
      { tags: [{ id: "sea" }, { id: "war" }] },
    ],
    ["a path", { select: ["author.name"] }, ["authors", { id: "bo", name: "Bob" }], { "author.name": "Bob" }],
    ["a filter", { select: ["id"], where: { author: { name: "Bo" } } }, ["authors", { id: "bo", name: "Bob" }], null],
  ])("follows a type that it reads through %s", async (_, clauses, update, result) => {
    const store = await open(library, shelf);
    const live = follow(store.watch({ type: "books", id: 3, ...clauses }));
    await eventually(() => expect(live.results).toHaveLength(1));
    await store.update(...update);
    await live.reaches(result);
  });

  it("follows a type that only its policy reads", async () => {
    const store = await open(library, shelf);
    const live = follow(
      store.restrict({ books: { read: { author: { name: "Ann" } } } }).watch({ type: "books", select: ["title"] }),
    );
    await live.reaches([tides, moss]);
    await store.update("authors", { id: "ann", name: "Anne" });
    await live.reaches([]);
  });

  it("runs again only for the types that it reads, and once for a burst", async () => {
    // Each run reads the source, which makes the runs countable on any store.
    let runs = 0;
    const schema = {
      resources: {
        probes: { relationships: { notes: many("notes", "probes") } },
        notes: { relationships: { probes: many("probes") } },
        others: { attributes: { text: string } },
      },
    };
    const probes = () => {
      runs++;
      return [];
    };
    // The burst's last write waits for 199 commits, which a busy browser takes its time over.
    const store = await open(schema, {}, { sources: { probes }, lockTimeout: 100_000 });
    const live = follow(
      store.watch({ type: "notes", group: { by: [], aggregates: { n: { $count: null }, m: { $count: "probes" } } } }),
    );
    await live.reaches([{ n: 0, m: 0 }]);
    await store.createMany("others", [{ text: "a" }]);
    await sleep(300);
    expect(runs).toBe(1);
    await Promise.all(range(200, () => store.create("notes", {})));
    await live.reaches([{ n: 200, m: 0 }]);
    expect(runs).toBeLessThan(100);
  });

  it("shares its runs among the subscribers to one query and policy, and with no others", async () => {
    let runs = 0;
    const schema = {
      resources: { probes: {}, notes: { attributes: { owner: string }, relationships: { probe: one("probes") } } },
    };
    const probes = () => {
      runs++;
      return [];
    };
    const store = await open(schema, {}, { sources: { probes } });
    const watchAs = (owner) =>
      follow(
        store
          .restrict({ notes: { read: { owner } }, probes: { read: true } })
          .watch({ type: "notes", select: ["id", { probe: ["id"] }] }),
      );
    const [anns, bo] = [range(50, () => watchAs("ann")), watchAs("bo")];
    for (const live of [...anns, bo]) await live.reaches([]);
    anns.shift().stop();
    await sleep(300);
    runs = 0;
    await store.create("notes", { id: "a", owner: "ann" });
    for (const live of anns) await live.reaches([{ id: "a", probe: null }]);
    expect([runs <= 4, bo.results]).toStrictEqual([true, [[]]]);
    expect(anns[0].results[1]).not.toBe(anns[1].results[1]);
  });

  it("never shows what is not committed", async () => {
    const store = await open(library, shelf);
    const live = follow(store.watch(titles));
    await live.reaches([tides, moss]);
    const undone = async (tx) => {
      await tx.transaction((inner) => inner.delete("books", 1));
      await sleep(250);
      throw new Error("Undo.");
    };
    await expect(store.transaction(undone)).rejects.toThrow("Undo.");
    await store.transaction(async (tx) => {
      await tx.delete("books", 2);
      await sleep(50);
      await tx.delete("books", 1);
    });
    await live.reaches([]);
    expect(live.results).toStrictEqual([[tides, moss], []]);
  });

  it("is not fooled by a subscriber that changes its query or a result", async () => {
    const store = await open(library, shelf);
    const query = structuredClone(titles);
    const live = follow(store.watch(query));
    query.where.author = "bo";
    await live.reaches([tides, moss]);
    live.results[0].pop();
    await store.delete("books", 2);
    await eventually(() => expect(live.results).toHaveLength(2));
  });

  it("is an async iterable that gives a slow reader only the latest result", async () => {
    const store = await open(library, shelf);
    const [seen, witness] = [[], follow(store.watch(titles))];
    for await (const result of store.watch(titles)) {
      if (seen.push(result) > 1) break;
      await store.delete("books", 1);
      await witness.reaches([moss]);
      await store.delete("books", 2);
      await witness.reaches([]);
      await sleep(200);
    }
    expect(seen).toStrictEqual([[tides, moss], []]);
  });

  it("sends nothing once it is stopped, or its store is closed", async () => {
    const store = await open(library, shelf);
    const restricted = store.restrict({ books: { read: true }, authors: { read: true } });
    const [stopped, closed, going] = [store, restricted, store].map((owner) => follow(owner.watch(titles)));
    for (const live of [stopped, closed, going]) await live.reaches([tides, moss]);
    stopped.stop();
    await restricted.close();
    await store.delete("books", 1);
    await going.reaches([moss]);
    expect([stopped.results.length, closed.results.length]).toStrictEqual([1, 1]);

    const iterator = store.watch(titles)[Symbol.asyncIterator]();
    await iterator.next();
    const waiting = iterator.next();
    await store.close();
    expect(await waiting).toStrictEqual({ done: true, value: undefined });
    await expectError(store.watch(titles)[Symbol.asyncIterator]().next(), "unavailable");
  });

  it("gives a subscriber the errors of its query and of its own callback", async () => {
    const store = await open(library, shelf);
    const invalid = follow(store.watch({ type: "books", select: ["titel"] }));
    await eventually(() => expect(invalid.errors.map(({ code }) => code)).toStrictEqual(["invalid_query"]));
    await expectError(
      store.transaction((tx) => tx.watch(titles)[Symbol.asyncIterator]().next()),
      "invalid_query",
    );

    const errors = [];
    const stop = store.watch(titles).subscribe(
      async (result) => {
        throw result.length;
      },
      (error) => errors.push(error),
    );
    await eventually(() => expect(errors).toStrictEqual([2]));
    await store.delete("books", 1);
    await eventually(() => expect(errors).toStrictEqual([2, 1]));
    stop();
  });
}
