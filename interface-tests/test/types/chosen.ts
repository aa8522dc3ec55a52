// Inputs whose shape is only known at run time.
import type { Policy, Resource, WriteOptions } from "@espalier/core";
import { type schema, store, typeOf } from "./schema.js";

type S = typeof schema;
declare const flag: boolean;

const more = { title: true, author: ["name"], by: "author.name", n: { $count: "author.books" } } as const;
typeOf(await store.query({ type: "books", select: { id: true, ...(flag && more) } })).is<
  {
    id: number;
    title: string | undefined;
    author: { name: string } | undefined;
    by: string | undefined;
    n: number | undefined;
  }[]
>();

type Either = Resource<S, "authors"> | { name: string };
typeOf(await store.update("authors", { id: "ann" }, { select: flag ? ["name"] : undefined })).is<Either>();
typeOf(await store.update("authors", { id: "ann" }, flag ? { select: ["name"] } : {})).is<Either>();
typeOf(await store.deleteMany({ type: "authors", all: true }, { select: flag ? ["name"] : undefined })).is<
  number | { name: string }[]
>();
declare const options: WriteOptions<S, "authors">;
typeOf(await store.update("authors", { id: "ann" }, options)).is<Resource<S, "authors">>();
export const parsed = async (text: string) => [
  (await store.update("authors", { id: "ann" }, JSON.parse(text))).anything,
  (await store.update("authors", { id: "ann" }, { select: JSON.parse(text) })).anything,
];

const [all, some] = [{ read: true }, { read: { name: "Ann" } }] as const;
const query = { type: "books", select: ["author"] } as const;
type MayBeHidden = { author: string | null }[];
typeOf(await store.restrict({ books: all, authors: { read: flag || some.read } }).query(query)).is<MayBeHidden>();
typeOf(await store.restrict({ books: all, authors: flag ? all : some }).query(query)).is<MayBeHidden>();
typeOf(
  await store.restrict(flag ? { books: all, authors: all } : { books: all, authors: some }).query(query),
).is<MayBeHidden>();
declare const policy: Policy<S>;
typeOf(await store.restrict(policy).query(query)).is<{ author: string }[]>();

const masked = store.restrict({ authors: { read: true, ...(flag && { mask: { name: false } }) } });
typeOf(await masked.query({ type: "authors", select: ["name"] })).is<{ name: string | null }[]>();
