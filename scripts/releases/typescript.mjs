// Reads types with TypeScript 5, which has a compiler API.
import { createRequire } from "node:module";
import { join } from "node:path";
import { TOOLS } from "./workspace.mjs";

export const ts = createRequire(import.meta.url)(join(TOOLS, "typescript-5"));

export function programOf(files) {
  const options = { strict: true, allowJs: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  // The compiler takes two packages of one name and version for the same one, which would hide every change.
  host.resolveModuleNameLiterals = (literals, from, _, __, source) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(source, literal, options);
      const { resolvedModule } = ts.resolveModuleName(literal.text, from, options, host, undefined, undefined, mode);
      return { resolvedModule: resolvedModule && { ...resolvedModule, packageId: undefined } };
    });
  return ts.createProgram(files, options, host);
}

export const isOptional = (symbol) => (symbol.flags & ts.SymbolFlags.Optional) !== 0;

/** It has no shape until a call's arguments are known. */
export const isGeneric = (type) =>
  type.isIntersection() ? type.types.some(isGeneric) : (type.flags & ts.TypeFlags.InstantiableNonPrimitive) !== 0;

export const isObject = (type) =>
  type.isIntersection() ? type.types.every(isObject) : (type.flags & ts.TypeFlags.Object) !== 0;

/** The options of a union. It sees through `NoInfer`, and past the generic parts of an intersection. */
export function optionsOf(type) {
  if (type.flags & ts.TypeFlags.Substitution) return optionsOf(type.baseType);
  if (type.isUnion()) return type.types;
  const known = type.isIntersection() ? type.types.filter((part) => !isGeneric(part)) : [];
  return known.length === 1 ? known : [type];
}

const isForeign = (declaration) => declaration.getSourceFile().fileName.includes("/node_modules/");

/** The name of a class or interface from the language or a dependency, such as `Promise`. */
export function foreignName({ symbol }) {
  const isNamed = symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  return isNamed && symbol.declarations.every(isForeign) ? symbol.name : undefined;
}

/** The public members, by name. */
export function membersOf(type) {
  const isPublic = ({ name, valueDeclaration }) =>
    !name.startsWith("#") &&
    !(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private);
  const members = type.getProperties().filter(isPublic);
  // The name of a member such as [Symbol.asyncIterator] ends in a number that the compiler makes up.
  return new Map(members.map((member) => [member.name.replace(/^__(@\w+)@\d+$/, "$1"), member]));
}
