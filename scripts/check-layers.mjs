// Fails on an import that runs upward or sideways inside a package. Type-only imports count.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { fileURLToPath } from "node:url";

// From the top down. A part may use those of later lines, and its own files. "*" stands for a folder's loose files.
const LAYERS = {
  core: [
    "index backend wire",
    "store",
    "live track",
    "read",
    "source",
    "write",
    "session",
    "contract schema",
    "query",
    "policy",
    "model",
    "types",
    "pattern",
    "values",
    "input",
    "base",
    "libraries libraries-later platform",
  ],
  "core/write": ["*", "quick", "draft", "parse"],
  sql: [
    "index",
    "store",
    "migrate",
    "advice introspect live raw read track write",
    "render",
    "layout",
    "settings",
    "dialect",
  ],
  "memory-store": ["index", "memory-backend", "memory-log", "evaluate", "storage"],
  http: [
    "index",
    "handler",
    "openapi",
    "calls rest",
    "events",
    "rows",
    "company cors decode departure request",
    "problem",
    "options",
  ],
  studio: ["main", "shell", "browse diagram query", "edit", "parts", "data"],
  client: ["index", "watch", "transport", "encode"],
  cli: ["index", "program", "commands", "load server", "database", "read", "print", "failure formula-guard rows spool"],
};

const packages = process.argv[2] ?? fileURLToPath(new URL("../packages", import.meta.url));
const faults = [];

for (const [place, lines] of Object.entries(LAYERS)) {
  const [name, folder = ""] = place.split("/");
  const root = posix.join(packages.split(sep).join("/"), name, "src", folder);
  const levels = new Map(lines.flatMap((line, level) => line.split(" ").map((part) => [part, level])));
  const partOf = (file) => (file.includes("/") ? file.split("/")[0] : levels.has("*") ? "*" : file.split(".")[0]);
  for (const found of readdirSync(root, { recursive: true }).filter((file) => /\.c?tsx?$/.test(file))) {
    const file = found.split(sep).join("/");
    const own = partOf(file);
    if (!levels.has(own)) faults.push(`${place}/${file} is in no layer.`);
    for (const [, path] of readFileSync(posix.join(root, file), "utf8").matchAll(
      /(?:from |import\(?)\s*"(\.[^"]+)"/g,
    )) {
      const other = partOf(posix.join(posix.dirname(file), path));
      if (other !== own && other !== ".." && !(levels.get(other) > levels.get(own)))
        faults.push(`${place}/${file} imports ${path}, but "${other}" is not below "${own}".`);
    }
  }
}
if (faults.length > 0) {
  console.error(faults.join("\n"));
  process.exit(1);
}
