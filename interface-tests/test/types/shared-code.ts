// What programs write around a store. The packaging check also compiles this with declarations, from an installed package.
import type {
  AnyStore,
  Id,
  NewRow,
  PartialRow,
  Resource,
  RestrictedStore,
  Row,
  Schema,
  Store,
  TypeName,
} from "@espalier/core";
import type { PostgresStore } from "@espalier/postgres-store";
import type { SQLiteStore, SqlStore, SqlTransaction } from "@espalier/sqlite-store";
import { type schema, store, typeOf } from "./schema.js";

type S = typeof schema;

export const anyBook = () => store.first({ type: "books" });
export const newAuthor = () => store.create("authors", { name: "Ann" });
export const everything = () => store.dump();

export function byId<T extends TypeName<S>>(type: T, id: Id<S, T>) {
  return store.query({ type, id });
}
export function firstOf<T extends TypeName<S>>(type: T, id: Id<S, T>): Promise<Row<S, T> | null> {
  return store.first({ type, id });
}
export const countOf = <T extends TypeName<S>>(type: T) => store.count({ type });
typeOf((await byId("books", 1))?.title).is<string | undefined>();
// @ts-expect-error
byId("books", "1");

export function add<T extends TypeName<S>>(type: T, row: NewRow<S, T>) {
  return store.create(type, row);
}
export async function save<T extends TypeName<S>>(type: T, row: PartialRow<S, T>): Promise<Resource<S, T>> {
  const saved = await store.upsert(type, row);
  await store.delete(saved);
  return saved;
}
export const addBook = <Given extends NewRow<S, "books">>(row: Given) => store.create("books", row);
typeOf((await add("authors", { name: "Ann" })).attributes.name).is<string>();
await store.create<"authors">("authors", { name: "Ann" });

export function cheapBooks(db: AnyStore<S>) {
  return db.transaction((tx) => tx.query({ type: "books", where: { price: { lt: 5 } }, select: ["title"] }));
}
export async function rename(db: Store<S> | RestrictedStore<S>, name: string) {
  await db.update("authors", { id: "ann", name });
  return db.query({ type: "authors", select: ["name"] });
}
export const countRows = (db: SqlTransaction<S>) => db.sql.value<number>("SELECT count(*) FROM books");
export const upgrade = (db: SqlStore<S>) => db.migrations.apply();
export const either = (db: SQLiteStore<S> | PostgresStore<S>) => db.transaction(countRows);

export async function useEach(sqlite: SQLiteStore<S>, postgres: PostgresStore<S>) {
  const restricted = store.restrict({ books: { read: true } });
  for (const db of [store, sqlite, postgres]) await cheapBooks(db);
  await Promise.all([
    cheapBooks(restricted),
    store.transaction(cheapBooks),
    sqlite.transaction(cheapBooks),
    restricted.transaction(cheapBooks),
  ]);
  await Promise.all([rename(store, "Anne"), rename(restricted, "Anne"), rename(postgres, "Anne")]);
  await Promise.all([
    countRows(sqlite),
    countRows(postgres),
    postgres.transaction(countRows),
    upgrade(sqlite),
    upgrade(postgres),
  ]);
}

// biome-ignore lint/suspicious/noExplicitAny: programs pass clauses that nothing has checked
export const unchecked = async (select: any, where: any) =>
  (await store.query({ type: "books", select, where }))[0]?.anything;
export const parsed = (text: string) => store.query(JSON.parse(text));

export const patchBook = <Given extends PartialRow<S, "books">>(row: Given) => store.upsert("books", row);
export async function copyInto<Any extends Schema, T extends TypeName<Any>>(
  db: Store<Any>,
  type: T,
  row: NewRow<Any, T>,
  patch: PartialRow<Any, T>,
) {
  await db.create(type, row);
  await db.upsert(type, patch);
  await db.upsertMany(type, [patch]);
  await db.updateMany({ type, all: true, set: patch });
}
