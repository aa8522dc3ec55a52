import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../support/compiler.js";

/** Writes the sources, which are given by file name, into the folder, and runs the compiler on them. */
export function typeCheck(sources, folder, ...flags) {
  mkdirSync(folder, { recursive: true });
  for (const [name, source] of Object.entries(sources)) writeFileSync(join(folder, name), source);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "nodenext",
    target: "es2023",
    types: [],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: Object.keys(sources) }));
  return compile(folder, { flags });
}
