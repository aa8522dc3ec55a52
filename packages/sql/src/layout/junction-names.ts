// A junction is named after one of its sides, and which one can change as a schema grows. So once a
// junction exists it keeps its names, and is found by the relationships that it holds.
import type { Junction, Relationship, Resource } from "@espalier/core/backend";
import { isSame, type LinkShape, type TableShape } from "../dialect/shape.js";
import { matchUp, type Named } from "./match.js";
import { type Names, shortened, type TableNames } from "./names.js";
import type { Records } from "./records.js";
import type { Context } from "./survey.js";

/** Where one side of a relationship has been stored. */
export interface StoredLink {
  readonly shape: TableShape;
  readonly link: LinkShape;
}

/** The recorded table of each type. */
export function matchTypes(
  { settings: { model }, names }: Context,
  shapes: readonly TableShape[],
): Map<Resource, TableShape> {
  return matchUp(
    shapes.filter(({ isJunction }) => !isJunction),
    [...model.resources.values()].filter(({ isSource }) => !isSource),
    (item) =>
      "holds" in item
        ? { logical: item.holds, renamedFrom: item.renamedFrom, physical: item.name }
        : {
            logical: item.name,
            renamedFrom: model.formerNames.get(item.name),
            physical: names.tables[item.position]?.name,
          },
  );
}

/** A relationship, or one variant of a to-one to several types. `target` is its type's recorded name. */
interface Way {
  readonly field: string;
  readonly renamedFrom: string | undefined;
  readonly target: string | undefined;
  readonly isVariant: boolean;
}

/** Where a field leads, or has led, to several types, its links are told apart by their target. */
function nameOf({ field, renamedFrom, target, isVariant }: Way, choices: readonly (string | undefined)[]): Named {
  const part = [field, renamedFrom ?? ""].some((name) => choices.includes(name)) ? `.${target}` : "";
  return {
    logical: field + part,
    renamedFrom: renamedFrom && renamedFrom + part,
    physical: isVariant ? undefined : field,
  };
}

/** The recorded place of each relationship. */
export function matchLinks(context: Context, shapes: readonly TableShape[]): Map<Relationship, StoredLink> {
  const { model } = context.settings;
  const types = matchTypes(context, shapes);
  const stored = shapes.flatMap((shape) => shape.links.map((link) => ({ shape, link })));
  const targetOf = ({ shape, link }: StoredLink): string | undefined => {
    const { target = shape.name } = shape.foreignKeys.find(({ columns }) => isSame(columns, link.target)) ?? {};
    const { holds } = shapes.find(({ name }) => name === target) ?? {};
    return holds ?? context.names.tables.find(({ name }) => name === target)?.table.name;
  };
  const matches = [...model.resources.values()].flatMap((resource) => {
    const prefix = `${types.get(resource)?.holds ?? resource.name}.`;
    const isTakenOver = !types.has(resource) && [...types.values()].some(({ holds }) => holds === resource.name);
    const own = isTakenOver ? [] : stored.filter(({ link }) => link.name.startsWith(prefix));
    const sides = [...resource.relationships.values()];
    const describe = (item: StoredLink | Relationship): Way => {
      if (!("shape" in item)) {
        const { name, target, choice } = item;
        const renamedFrom = model.formerNames.get(`${resource.name}.${name}`);
        return { field: name, renamedFrom, target: types.get(target)?.holds ?? target.name, isVariant: !!choice };
      }
      const [field = "", variant] = item.link.name.slice(prefix.length).split(".");
      return { field, renamedFrom: item.link.renamedFrom, target: variant ?? targetOf(item), isVariant: !!variant };
    };
    const choices = [...own, ...sides]
      .map(describe)
      .flatMap((way) => (way.isVariant ? [way.field, way.renamedFrom] : []));
    return [...matchUp(own, sides, (item) => nameOf(describe(item), choices))];
  });
  return new Map(matches);
}

export function keepJunctionNames(context: Context, { shapes }: Records): Names {
  const { names, settings, dialect } = context;
  const links = matchLinks(context, [...shapes.values()]);
  const junctions = names.tables.filter(({ table }) => table.kind === "junction");
  const kept = new Map<TableNames, TableNames>();
  const isKept = (name: string): boolean => [...kept.values()].some((other) => other.name === name);

  // When a pair is split in two, the half that the table is named after keeps it.
  for (const needsSameName of [true, false]) {
    for (const named of junctions) {
      const { relationship } = named.table as Junction;
      const given = settings.junctions.get(named.table as Junction);
      for (const side of [relationship, relationship.inverse ?? relationship]) {
        const { shape, link } = links.get(side) ?? {};
        if (!shape?.isJunction || !link || kept.has(named) || isKept(shape.name)) continue;
        const columns = side === relationship ? [...link.owner, ...link.target] : [...link.target, ...link.owner];
        const isMappedElsewhere =
          (given?.table ?? shape.name) !== shape.name ||
          named.table.columns.some(
            (column) => (given?.columns.get(column) ?? columns[column.slot]) !== columns[column.slot],
          );
        if (
          isMappedElsewhere ||
          columns.length !== named.columns.length ||
          (needsSameName && shape.name !== named.name)
        )
          continue;
        kept.set(named, { ...named, name: shape.name, columns });
      }
    }
  }

  const freeName = (name: string, n = 2): string => {
    const next = shortened(name, dialect.tables, `_${n}`);
    return shapes.has(next) ? freeName(name, n + 1) : next;
  };
  const rename = (named: TableNames): TableNames => {
    const isDisplaced =
      junctions.includes(named) && shapes.has(named.name) && !settings.junctions.get(named.table as Junction)?.table;
    return kept.get(named) ?? (isDisplaced ? { ...named, name: freeName(named.name) } : named);
  };
  return { ...names, tables: names.tables.map(rename) };
}
