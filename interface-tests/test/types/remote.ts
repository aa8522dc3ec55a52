import { createRemoteStore, skip } from "@espalier/client";
import { createHandler } from "@espalier/http";
import { schema, store, typeOf } from "./schema.js";

const masked = store.restrict({
  authors: {
    read: true,
    update: { id: "ann" },
    delete: false,
    readOnly: ["id", "mentor"],
    mask: { name: { id: "ann" } },
  },
});
typeOf(await masked.query({ type: "authors", select: ["id", "name"] })).is<{ id: string; name: string | null }[]>();
// @ts-expect-error
store.restrict({ authors: { readOnly: ["nmae"] } });
// @ts-expect-error
store.restrict({ authors: { mask: { name: true, id: true } } });
// @ts-expect-error
store.restrict({ authors: { mask: { name: { id: "a", nmae: "A" } } } });
// @ts-expect-error
store.restrict({ authors: { delete: { id: "a", nmae: "A" } } });

const handler = createHandler({ schema, store: async ({ headers }) => (headers.has("x") ? masked : new Response()) });
const remote = createRemoteStore<typeof schema>("http://test", { fetch: handler });
createRemoteStore<typeof schema>(new URL("http://test"), { fetch, headers: async () => ({ authorization: "x" }) });

typeOf(await remote.query({ type: "books", where: { title: skip }, select: ["title", { author: ["name"] }] })).is<
  { title: string; author: { name: string } }[]
>();
typeOf(await remote.create("authors", { name: "A" }, { select: ["id"] })).is<{ id: string }>();
// @ts-expect-error
remote.query({ type: "books", select: ["titel"] });
// @ts-expect-error
remote.transaction(() => {});

const [made, ids, changed, found, count, gone] = await remote.batch([
  ["create", "authors", { name: "A" }],
  ["createMany", "books", [{ title: "T", author: "ann" }]],
  ["updateMany", { type: "books", where: { title: "T" }, set: { price: 1 } }],
  ["first", { type: "books", select: ["price"] }],
  ["count", { type: "books" }],
  ["delete", "books", 1, { select: ["title"] }],
]);
typeOf(made.attributes.name).is<string>();
typeOf(ids).is<number[]>();
typeOf(changed + count).is<number>();
typeOf(found).is<{ price: number | null } | null>();
typeOf(gone).is<{ title: string } | null>();
const [page] = await remote.batch([
  ["page", { type: "books", limit: 1 }, { total: true }],
  ["update", { type: "books", id: 1 }, { compute: { price: { $get: "price" } } }],
]);
typeOf(page.total).is<number>();
// @ts-expect-error
remote.batch([["upsert", "books", { id: 1 }, { compute: { price: { $get: "price" } } }]]);
// @ts-expect-error
remote.batch([["create", "authors", { name: 5 }]]);
// @ts-expect-error
remote.batch([["watch", { type: "books" }]]);

const policy = { authors: { read: true, mask: { name: { id: "ann" } }, hide: ["email"] } } as const;
const shown = createRemoteStore<typeof schema, typeof policy>("http://test");
typeOf(await shown.query({ type: "authors" })).is<{ id: string; name: string | null }[]>();
