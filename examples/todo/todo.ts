// A to-do list in a SQLite file, which brings its own tables up to date. From the examples folder, try:
//   npx tsx todo/todo.ts add "Water the pear tree" garden
//   npx tsx todo/todo.ts done 1
//   npx tsx todo/todo.ts
import Database from "better-sqlite3";
import { type AnyStore, defineSchema, EspalierError } from "espalier";
import { createSQLiteStore } from "espalier/sqlite";

// Version 1 had only tasks, with a `text` and `done`.
const schema = defineSchema({
  version: 2,
  resources: {
    tasks: {
      attributes: {
        id: { type: "integer" },
        title: { type: "string", renamedFrom: "text" },
        done: { type: "boolean", default: false },
      },
      requiredAttributes: ["title"],
      relationships: { tags: { type: "tags", cardinality: "many" } },
    },
    tags: {},
  },
});

/** Version 1's users wrote their tags into the text. */
async function findTags(tx: AnyStore<typeof schema>): Promise<void> {
  for await (const { id, title } of tx.stream({ type: "tasks", where: { title: { contains: " #" } } })) {
    const [text, ...tags] = title.split(" #");
    await tx.merge("tasks", { id, title: text, tags: tags.map(tagNamed) });
  }
}

/** In a merge, an object is a row to create if it is missing. */
const tagNamed = (id: string): { id: string } => ({ id });

const file = new Database(process.env.TODO_FILE ?? "todo.db");
const store = createSQLiteStore(schema, file, { migrations: [{ name: "find-tags", up: findTags }] });
const [command, argument, ...tags] = process.argv.slice(2);

try {
  // Additions apply by themselves. No older code shares this file, so a rename can too.
  if ((await store.migrations.plan()).some(({ automatic, losesData }) => !automatic && !losesData))
    await store.migrations.apply();

  if (command === "add") await store.merge("tasks", { title: argument, tags: tags.map(tagNamed) });
  if (command === "done") await store.update("tasks", { id: Number(argument), done: true });
  for (const task of await store.query({ type: "tasks", select: ["*", "tags"], order: { done: "asc" } }))
    console.log(`${task.id} [${task.done ? "x" : " "}]`, task.title, ...task.tags.map((tag) => `#${tag}`));
} catch (error) {
  if (!(error instanceof EspalierError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
