import { defineSchema } from "@espalier/core";
import { createMemoryStore } from "@espalier/memory-store";

export const schema = defineSchema({
  resources: {
    authors: {
      attributes: { name: { type: "string", minLength: 1 }, email: { type: "string", format: "email" } },
      requiredAttributes: ["name"],
      relationships: {
        books: { type: "books", cardinality: "many", inverse: "author" },
        mentor: { type: "authors", cardinality: "one" },
      },
    },
    books: {
      attributes: {
        id: { type: "integer" },
        title: { type: "string" },
        price: { type: "number" },
        stock: { type: "integer", default: 0 },
        state: { type: "string", enum: ["draft", "live"] },
        added: { type: "string", format: "date-time" },
        labels: { type: "array", items: { type: "string" } },
        meta: { type: "object", properties: { pages: { type: "integer" } }, additionalProperties: false },
      },
      requiredAttributes: ["title", "stock"],
      relationships: { author: { type: "authors", cardinality: "one", inverse: "books", required: true } },
    },
  },
});

export const store = createMemoryStore(schema, { initialData: { authors: [{ id: "ann", name: "Ann" }] } });

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Plain<T> = T extends [unknown, ...unknown[]]
  ? T
  : T extends (infer Item)[]
    ? Plain<Item>[]
    : T extends object
      ? { -readonly [Key in keyof T]: Plain<T[Key]> }
      : T;

/** `typeOf(value).is<Expected>()` compiles only if the two types are exactly the same. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Plain<Actual>, Plain<Expected>> extends true ? [] : [actual: Plain<Actual>]): void;
};
