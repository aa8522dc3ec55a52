// A to-do list in a SQLite file, which brings its own tables up to date.
//   node todo.js add "Water the pear tree" garden
//   node todo.js done 1
//   node todo.js
import Database from "better-sqlite3";
import { defineSchema, EspalierError } from "espalier";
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
async function findTags(tx) {
  for await (const { id, title } of tx.stream({ type: "tasks", where: { title: { contains: " #" } } })) {
    const [text, ...tags] = title.split(" #");
    await tx.merge(taskOf(text, tags, id));
  }
}

function taskOf(title, tags, id) {
  const relationships = { tags: tags.map((tag) => ({ type: "tags", id: tag, attributes: {} })) };
  return { type: "tasks", id, attributes: { title }, relationships };
}

const file = new Database(process.env.TODO_FILE ?? "todo.db");
const store = createSQLiteStore(schema, file, { migrations: [{ name: "find-tags", up: findTags }] });
const [command, argument, ...tags] = process.argv.slice(2);

try {
  // Additions apply by themselves. No older code shares this file, so a rename can too.
  if ((await store.migrations.plan()).some(({ automatic, losesData }) => !automatic && !losesData))
    await store.migrations.apply();

  if (command === "add") await store.merge(taskOf(argument, tags));
  if (command === "done") await store.update("tasks", { id: Number(argument), done: true });
  for (const task of await store.query({ type: "tasks", select: ["*", "tags"], order: { done: "asc" } }))
    console.log(`${task.id} [${task.done ? "x" : " "}]`, task.title, ...task.tags.map((tag) => `#${tag}`));
} catch (error) {
  if (!(error instanceof EspalierError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
