// A junction is named after one of its sides, and which one can change as a schema grows. So once a
// junction exists it keeps its names, and is found by the relationships that it holds.
import { fullName, type Junction, localName, type Relationship, type Resource } from "@espalier/core/backend";
import { isSame, type LinkShape, type TableShape } from "../dialect/shape.js";
import { matchUp, type Named } from "./match.js";
import { type Names, shortened, type TableNames } from "./names.js";
import type { Records } from "./records.js";
import type { Context } from "./survey.js";

/** Ends the recorded name of links whose own name another relationship has taken. */
export const DISPLACED = " (retired)";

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

/** The recorded place of each relationship. */
export function matchLinks(context: Context, shapes: readonly TableShape[]): Map<Relationship, StoredLink> {
  const { model } = context.settings;
  const types = matchTypes(context, shapes);
  const stored = shapes.flatMap((shape) => shape.links.map((link) => ({ shape, link })));
  const matches = [...model.resources.values()].flatMap((resource) => {
    const prefix = `${types.get(resource)?.holds ?? resource.name}.`;
    const isTakenOver = !types.has(resource) && [...types.values()].some(({ holds }) => holds === resource.name);
    const own = isTakenOver ? [] : stored.filter(({ link }) => link.name.startsWith(prefix));
    const fieldBefore = ({ name }: Relationship): string =>
      own.some(({ link }) => fieldOf(link.name.slice(prefix.length)) === name)
        ? name
        : (model.formerNames.get(`${resource.name}.${name}`) ?? name);
    return [
      ...matchUp(own, [...resource.relationships.values()], (item) =>
        "shape" in item
          ? storedName(item, item.link.name.slice(prefix.length))
          : {
              logical: localName(item),
              renamedFrom: model.formerNames.get(fullName(item)),
              physical: `${fieldBefore(item)}.${(types.get(item.target) ?? context.names.tables[item.target.position])?.name}`,
            },
      ),
    ];
  });
  return new Map(matches);
}

/** A variant's name has its type after the field. */
const fieldOf = (local: string): string => local.split(".")[0] as string;

/** By its field and the table that it leads to, a plain relationship matches one variant of a to-one to several types. */
function storedName({ shape, link }: StoredLink, logical: string): Named {
  const { target = shape.name } = shape.foreignKeys.find(({ columns }) => isSame(columns, link.target)) ?? {};
  const physical = logical.endsWith(DISPLACED) ? undefined : `${fieldOf(logical)}.${target}`;
  return { logical, renamedFrom: link.renamedFrom, physical };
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
