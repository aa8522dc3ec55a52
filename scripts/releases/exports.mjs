// Compares every entry point of a release with the current one.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compareTypes } from "./compare-types.mjs";
import { programOf, ts } from "./typescript.mjs";

// Types such as `Where<S, T>` have no members until they are given a schema.
const SAMPLE = `type Sample = { resources: { notes: {
  attributes: {
    text: { type: "string" }; size: { type: "number" }; done: { type: "boolean" }; tags: { type: "array" }; extra: {};
  };
  relationships: {
    parent: { type: "notes"; cardinality: "one"; inverse: "children" };
    children: { type: "notes"; cardinality: "many"; inverse: "parent" };
  };
} } };`;
const ARGUMENTS = { S: "Sample", T: '"notes"' };

/** The `code` and `types` files of each entry point, by its name. */
function entriesOf(packages) {
  const entries = [...packages.values()].flatMap(({ name, folder, exports = {} }) =>
    Object.entries(exports).map(([path, conditions]) => {
      const target = conditions.import ?? conditions;
      const [code, types] = [target.default ?? target, target.types ?? target].map((file) => join(folder, file));
      return [name + path.slice(1), { code, types }];
    }),
  );
  return new Map(entries);
}

function exportsOf(program, file) {
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  return new Map(symbols.map((s) => [s.name, s.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(s) : s]));
}

const parametersOf = (symbol) => symbol.declarations[0].typeParameters ?? [];
const leastOf = (symbol) => parametersOf(symbol).filter((parameter) => !parameter.default).length;

/** The ways in which the release's export can be named after `import(...)`, as a value and as a type. */
function usesOf(name, symbol) {
  const given = parametersOf(symbol).map((parameter) => ARGUMENTS[parameter.name.text] ?? "any");
  return [
    symbol.flags & ts.SymbolFlags.Value && { prefix: "typeof ", member: name, flow: "out" },
    symbol.flags & ts.SymbolFlags.Type && {
      prefix: "",
      member: given.length > 0 ? `${name}<${given}>` : name,
      flow: "named",
    },
  ].filter(Boolean);
}

function lossOf(name, old, now, values) {
  if (!now) return "is gone";
  if (old.flags & ts.SymbolFlags.Value && !(name in values)) return "is no longer a value";
  if (!(old.flags & ts.SymbolFlags.Type)) return undefined;
  if (!(now.flags & ts.SymbolFlags.Type)) return "is no longer a type";
  const takesAsMany = parametersOf(now).length >= parametersOf(old).length && leastOf(now) <= leastOf(old);
  return takesAsMany ? undefined : "takes other type arguments";
}

export async function checkExports(released, current, scratch) {
  const [before, after] = [entriesOf(released), entriesOf(current)];
  const faults = [...before.keys()].filter((entry) => !after.has(entry)).map((entry) => `${entry} is gone.`);
  const kept = [...before.keys()].filter((entry) => after.has(entry) && !entry.endsWith(".json"));
  const program = programOf(kept.flatMap((entry) => [before.get(entry).types, after.get(entry).types]));

  const uses = [];
  for (const entry of kept) {
    const sides = [before.get(entry), after.get(entry)];
    const [old, now] = sides.map(({ types }) => exportsOf(program, types));
    const values = await import(pathToFileURL(sides[1].code));
    for (const [name, symbol] of old) {
      const [path, loss] = [`${entry}: ${name}`, lossOf(name, symbol, now.get(name), values)];
      if (loss) faults.push(`${path} ${loss}.`);
      else uses.push(...usesOf(name, symbol).map((use) => ({ ...use, path, sides })));
    }
  }
  return [...faults, ...compareUses(uses, join(scratch, "uses.mts"))];
}

/** Has the compiler work out each use on both sides, from a file that spells them out. */
function compareUses(uses, file) {
  const lines = uses.map(({ prefix, member, sides }, i) => {
    const both = sides.map(
      ({ types }) => `${prefix}import(${JSON.stringify(types.replace(/\.d\.ts$/, ".js"))}).${member}`,
    );
    return `type Use${i} = [${both}];`;
  });
  writeFileSync(file, [...lines, SAMPLE].join("\n"));
  const program = programOf([file]);
  const [checker, { statements }] = [program.getTypeChecker(), program.getSourceFile(file)];
  const pairs = uses.map(({ path, flow }, i) => {
    const [old, now] = statements[i].type.elements.map((node) => checker.getTypeFromTypeNode(node));
    // A use that the compiler can't resolve would match anything.
    if (old.flags & ts.TypeFlags.Any) throw new Error(`Can't work out ${path}.`);
    return { old, now, path, flow };
  });
  return compareTypes(checker, pairs);
}
