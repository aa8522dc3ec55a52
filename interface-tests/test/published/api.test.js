// What is in api.txt has been promised to users. A line may be added, but not changed or removed.
import { createRequire } from "node:module";
import ts from "typescript-5";
import { expect, it } from "vitest";
import { commandIn } from "../support/command.js";

const ENTRIES = [
  "espalier",
  "espalier/memory",
  "espalier/sqlite",
  "espalier/postgres",
  "espalier/http",
  "espalier/client",
  "espalier/browser",
];
const COMMANDS = ["query", "introspect", "migrate", "import", "export", "copy", "diagram", "serve", "validators"];

const declarationsOf = (entry) =>
  createRequire(import.meta.url)
    .resolve(entry)
    .replace(/\.js$/, ".d.ts");
const program = ts.createProgram(ENTRIES.map(declarationsOf), {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  types: [],
});
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const printed = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, " ");

function describeExport(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const [declaration] = symbol.declarations;
  expect(symbol.getDocumentationComment(checker), `${exported.name} needs a doc comment`).not.toStrictEqual([]);
  if (ts.isFunctionDeclaration(declaration)) return [printed(declaration).replace("export declare ", "")];
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const parameters = declaration.typeParameters?.map(({ name }) => name.text).join(", ");
  const members =
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayType(type)
      ? type.getProperties().flatMap(({ declarations = [] }) => declarations)
      : [];
  const own = members.filter((member) => !program.isSourceFileDefaultLibrary(member.getSourceFile()));
  const choices =
    type.isUnion() && type.types.every((each) => each.isStringLiteral())
      ? type.types.map(({ value }) => JSON.stringify(value))
      : [];
  return [
    `type ${exported.name}${parameters ? `<${parameters}>` : ""}`,
    ...[...new Set([...own.map(printed), ...choices])].sort().map((line) => `  ${line}`),
  ];
}

it("exports what it has promised, each with a doc comment, and no `any`", async () => {
  const lines = ENTRIES.flatMap((entry) => {
    const exports = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(entry))),
    );
    return [`# ${entry}`, ...exports.sort((a, b) => (a.name < b.name ? -1 : 1)).flatMap(describeExport), ""];
  });
  const { run } = commandIn();
  for (const command of COMMANDS) {
    const help = await run(command, "--help");
    lines.push(
      `# ${/^Usage: (.*)/.exec(help)[1]}`,
      ...(help.match(/(?<=^ {2})--[\w-]+(?: <[^>]+>)?/gm) ?? []).sort(),
      "",
    );
  }
  expect(lines.filter((line) => /\bany\b/.test(line))).toStrictEqual([]);
  await expect(lines.join("\n")).toMatchFileSnapshot("api.txt");
});
