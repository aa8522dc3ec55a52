import { defineSchema, skip, type Where } from "espalier";
import { createMemoryStore } from "espalier/memory";
import { typeOf } from "./schema.js";

const schema = defineSchema({
  resources: {
    folders: {
      attributes: { id: { type: "integer" }, name: { type: "string" }, languageCode: { type: "string" } },
      requiredAttributes: ["name"],
      relationships: {
        parent: { type: "folders", cardinality: "one", inverse: "children" },
        children: { type: "folders", cardinality: "many" },
        ancestors: { type: "folders", cardinality: "many", through: "parent", repeat: true },
        language: { type: "languages", cardinality: "one", on: { languageCode: "code" } },
      },
    },
    languages: { attributes: { code: { type: "string" } }, indexes: [{ fields: ["code"], unique: true }] },
    posts: {
      attributes: {
        title: { type: "string" },
        price: { type: "string", format: "decimal", scale: 2 },
        at: { type: "string", format: "date-time" },
      },
      requiredAttributes: ["title", "price"],
      search: { title: 3 },
      relationships: {
        folder: { type: "folders", cardinality: "one" },
        comments: { type: "comments", cardinality: "many" },
      },
      requiredRelationships: ["folder"],
    },
    videos: {
      attributes: { id: { type: "integer" }, title: { type: "string" }, seconds: { type: "integer" } },
      relationships: { comments: { type: "comments", cardinality: "many" } },
    },
    comments: { relationships: { subject: { type: ["posts", "videos"], cardinality: "one", inverse: "comments" } } },
  },
});
const store = createMemoryStore(schema);
declare const text: string | undefined;
declare const levels: number;

typeOf(
  await store.query({
    type: "folders",
    where: { ancestors: { some: { name: "a" } } },
    select: { ancestors: ["name"], language: true, code: "language.code", depth: { $count: "ancestors" } },
  }),
).is<{ ancestors: { name: string }[]; language: string | null; code: string | null; depth: number }[]>();
typeOf((await store.create("folders", { name: "a" })).relationships).is<{
  parent: { type: "folders"; id: number } | null;
  children?: { type: "folders"; id: number }[];
}>();
// @ts-expect-error A derived relationship can't be written.
await store.update("folders", { id: 1, ancestors: [2] });
// @ts-expect-error The folder is required.
await store.create("posts", { title: "a", price: 1 });
typeOf(await store.query({ type: "posts", select: ["folder"] })).is<{ folder: number }[]>();
typeOf(
  await store
    .restrict({ posts: { read: true }, folders: { read: { name: "a" } } })
    .query({ type: "posts", select: ["folder"] }),
).is<{ folder: number | null }[]>();

typeOf(await store.query({ type: "folders", select: { children: { select: ["name"], recurse: 2 } } })).is<
  { children: { name: string; children: { name: string }[] }[] }[]
>();
typeOf(await store.query({ type: "folders", select: { up: { from: "parent", select: ["id"], recurse: 2 } } })).is<
  { up: { id: number; up: { id: number } | null } | null }[]
>();
const [tree] = await store.query({ type: "folders", select: { children: { select: ["name"], recurse: levels } } });
typeOf(tree?.children[0]?.children?.[0]?.children?.[0]?.name).is<string | undefined>();

type Subject = { type: "posts"; id: string } | { type: "videos"; id: number };
typeOf(
  (await store.create("comments", { subject: { type: "videos", id: 1 } })).relationships.subject,
).is<Subject | null>();
typeOf((await store.dump()).comments[0]?.subject).is<Subject | null>();
// @ts-expect-error A video's id is a number.
await store.create("comments", { subject: { type: "videos", id: "a" } });
// @ts-expect-error It takes a ref.
await store.create("comments", { subject: 1 });
await store.merge({ type: "comments", relationships: { subject: { type: "videos", attributes: { seconds: 1 } } } });
typeOf(
  await store.query({
    type: "comments",
    where: { subject: { type: "posts", id: "a" }, "subject.type": "posts" },
    order: { subject: "asc" },
    select: {
      subject: true,
      kind: "subject.type",
      seconds: "subject.videos.seconds",
      post: { from: "subject.posts", select: ["title"] },
    },
  }),
).is<
  { subject: Subject | null; kind: "posts" | "videos" | null; seconds: number | null; post: { title: string } | null }[]
>();
typeOf(
  await store.query({
    type: "comments",
    where: { subject: { as: { videos: { seconds: { gt: 1 } } }, ne: null } },
    select: { subject: { as: { posts: ["title"], videos: { select: ["seconds"] } } } },
  }),
).is<{ subject: { $type: "posts"; title: string } | { $type: "videos"; seconds: number | null } | null }[]>();
typeOf(await store.query({ type: "comments", select: { subject: { as: { posts: ["title"] } } } })).is<
  { subject: { $type: "posts"; title: string } | { $type: "videos" } | null }[]
>();
typeOf(await store.query({ type: "comments", select: { subject: ["title"] } })).is<
  { subject: { $type: "posts"; title: string } | { $type: "videos"; title: string | null } | null }[]
>();
typeOf(
  await store.query({ type: "comments", group: { by: "subject", where: { subject: { type: "videos", id: 1 } } } }),
).is<{ subject: Subject | null }[]>();
export const onVideos: Where<typeof schema, "comments"> = { subject: { as: { videos: { seconds: 1 } } } };
// @ts-expect-error Posts have no seconds.
await store.query({ type: "comments", select: { subject: ["seconds"] } });
// @ts-expect-error Posts have no seconds.
await store.query({ type: "comments", where: { subject: { as: { posts: { seconds: 1 } } } } });
// @ts-expect-error It doesn't lead there.
await store.query({ type: "comments", select: { subject: { as: { folders: ["name"] } } } });

typeOf(
  await store.query({
    type: "posts",
    where: {
      $search: text ?? skip,
      price: { $between: [1, "2"] },
      $matchesAny: { title: { $literal: "a" }, at: null },
    },
    select: {
      rank: { $rank: "a" },
      isDear: { $gt: [{ $get: "price" }, 5] },
      isNamed: { $is: { title: { startsWith: "a" } } },
      size: { $case: { when: [{ if: { price: { lt: 1 } }, then: "small" }], else: "large" } },
      perhaps: { $case: { when: [{ if: { price: { lt: 1 } }, then: 1 }] } },
      loud: { $upper: { $get: "title" } },
      start: { $substring: [{ $get: "title" }, 0, 3] },
      length: { $length: { $get: "folder.languageCode" } },
      whole: { $floor: { $get: "price" } },
      rest: { $modulo: [{ $get: "folder.id" }, 2] },
      month: { $dateTrunc: ["month", { $get: "at" }, "Europe/Paris"] },
      weekday: { $datePart: ["weekday", { $get: "at" }] },
      path: { $list: { from: "folder.ancestors", value: "name", order: { name: "asc" }, limit: 3 } },
    },
    order: { rank: "desc" },
  }),
).is<
  {
    rank: number;
    isDear: boolean;
    isNamed: boolean;
    size: "small" | "large";
    perhaps: 1 | null;
    loud: string;
    start: string;
    length: number | null;
    whole: string;
    rest: number | null;
    month: string | null;
    weekday: number | null;
    path: string[];
  }[]
>();
typeOf(await store.query({ type: "posts", group: { by: "folder", aggregates: { prices: { $list: "price" } } } })).is<
  { folder: number; prices: string[] }[]
>();
// @ts-expect-error There is no such unit.
await store.query({ type: "posts", select: { n: { $dateTrunc: ["weekday", { $get: "at" }] } } });
// @ts-expect-error A number has no case.
await store.query({ type: "videos", select: { n: { $lower: { $get: "seconds" } } } });
// @ts-expect-error There is no such field.
await store.query({ type: "videos", select: { n: { $is: { secnds: 1 } } } });
// @ts-expect-error Only a list has an order.
await store.query({ type: "folders", select: { n: { $count: { from: "children", limit: 1 } } } });
