// Names the types and fields for the tables that have been found, and writes their schema and mappings.

import type { AttributeSchema, RelationshipSchema, ResourceSchema } from "@espalier/core";
import { type DecimalType, isDecimalType, obtain, sameColumns, scaleOf, type ValueType } from "@espalier/core/backend";
import type { CatalogColumn, CatalogTable } from "../dialect/catalog.js";
import { placeOf, shownName } from "../dialect/table-name.js";
import type { ColumnMeaning, TableSyntax } from "../dialect/table-syntax.js";
import type { SqlStoreConfig, TableName } from "../settings/store-config.js";
import { camelCase, capitalised, NameSpace, plural } from "./naming.js";
import { type Found, type Join, type Link, type Skipped, uniqueSets } from "./structure.js";

type Mapped<Key extends "columnMapping" | "junctionMapping"> = NonNullable<SqlStoreConfig[Key]>[string];

export interface Mappings<Table = TableName> {
  tableMapping: Record<string, Table>;
  columnMapping: Record<string, Mapped<"columnMapping">>;
  junctionMapping: Record<
    string,
    (Omit<NonNullable<Mapped<"junctionMapping">>, "table"> & { readonly table?: Table }) | undefined
  >;
}

const SCHEMAS: Record<Exclude<ValueType, DecimalType>, AttributeSchema> = {
  string: { type: "string" },
  integer: { type: "integer" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  date: { type: "string", format: "date" },
  dateTime: { type: "string", format: "date-time" },
  bytes: { type: "string", contentEncoding: "base64" },
  json: {},
};

interface Draft {
  readonly type: string;
  readonly fields: NameSpace;
  readonly fieldOf: Map<CatalogColumn, string>;
  readonly relationships: Record<string, RelationshipSchema>;
}

export class SchemaWriter {
  readonly resources: Record<string, ResourceSchema> = {};
  readonly mappings: Mappings = { tableMapping: {}, columnMapping: {}, junctionMapping: {} };
  private readonly drafts = new Map<Found, Draft>();
  private readonly types = new NameSpace();

  constructor(
    private readonly syntax: TableSyntax,
    found: readonly Found[],
    skipped: Skipped[],
  ) {
    const resources = found.filter(({ isJunction }) => !isJunction);
    // Names go first to what a table holds itself, and then to what points to it.
    for (const resource of resources) this.nameFields(resource);
    for (const resource of resources) for (const link of resource.links) this.addRelationship(resource, link);
    for (const junction of found.filter(({ isJunction }) => isJunction)) this.addJunction(junction);
    for (const owner of found)
      for (const join of owner.joins)
        if (owner.isJunction || join.target.isJunction || !this.addJoin(owner, join)) skipped.push(join.otherwise);
    for (const resource of resources) this.resources[this.draftOf(resource).type] = this.describe(resource);
  }

  private draftOf(found: Found): Draft {
    return obtain(this.drafts, found, () => ({
      type: this.types.take(...typeNames(found)),
      fields: new NameSpace(),
      fieldOf: new Map(),
      relationships: {},
    }));
  }

  private nameFields(found: Found): void {
    const { type, fields, fieldOf } = this.draftOf(found);
    this.mappings.tableMapping[type] = mappingOf(found.table);
    for (const [column, { encoding }] of found.meanings) {
      if (found.links.some(({ columns }) => columns.includes(column))) continue;
      fieldOf.set(column, fields.take(camelCase(column.name)));
      this.mappings.columnMapping[`${type}.${fieldOf.get(column)}`] = encoding
        ? { column: column.name, encoding }
        : column.name;
    }
    for (const link of found.links) {
      const name = fields.take(this.linkName(link), camelCase(link.columns.map((column) => column.name).join(" ")));
      for (const column of link.columns) fieldOf.set(column, name);
      this.mappings.columnMapping[`${type}.${name}`] = namesOf(link);
    }
  }

  private linkName({ columns, target }: Pick<Link, "columns" | "target">): string {
    const name = columns.length === 1 ? camelCase(columns[0]?.name ?? "").replace(/Id$/, "") : "id";
    return name === "id" ? camelCase(placeOf(target.table.name).table) : name;
  }

  private addRelationship(found: Found, link: Link): void {
    const [owner, target] = [this.draftOf(found), this.draftOf(link.target)];
    const name = owner.fieldOf.get(link.columns[0] as CatalogColumn) as string;
    const isOneToOne = uniqueSets(this.syntax, found.table).some((columns) => sameColumns(columns, link.columns));
    const back = isOneToOne ? owner.type : plural(owner.type);
    const isOnlyLink =
      found.links.filter((other) => other.target === link.target).length === 1 && found !== link.target;
    const inverse = target.fields.take(...(isOnlyLink ? [back] : []), `${back}By${capitalised(name)}`);

    const required = link.columns.every(
      (column) => found.key.includes(column) || (!column.isNullable && !column.hasDefault),
    );
    const canUnlink = link.onDelete.startsWith("SET") && !required;
    const onDelete = link.onDelete === "CASCADE" ? "cascade" : canUnlink ? "unlink" : "restrict";
    owner.relationships[name] = {
      type: target.type,
      cardinality: "one",
      inverse,
      ...(required ? { required } : {}),
      onDelete,
    };
    target.relationships[inverse] = { type: owner.type, cardinality: isOneToOne ? "one" : "many", inverse: name };
  }

  /** False if its columns differ in type, or those that it points to are not known to be unique. */
  private addJoin(found: Found, join: Join): boolean {
    const { columns, target, pointed } = join;
    const [own, other] = [
      columns.map((column) => this.pathTo(found, column)),
      pointed.map((column) => this.pathTo(target, column)),
    ];
    const isUnique = [target.key, ...this.uniqueIndexes(target)].some((unique) =>
      unique.every((column) => pointed.includes(column)),
    );
    const areAlike =
      own.length === other.length && own.every((end, i) => end && end.type !== "json" && end.type === other[i]?.type);
    if (own.length === 0 || !areAlike || !isUnique) return false;
    const { fields, relationships } = this.draftOf(found);
    // Of several columns, the last is seldom the one that they share, such as a tenant's.
    const last = camelCase(columns.at(-1)?.name ?? "");
    const [stem, type] = [last.replace(/(?<=.)[A-Z][a-z\d]*$/, ""), this.draftOf(target).type];
    const name = fields.take(...(stem === last ? [] : [stem]), `${type}By${capitalised(last)}`);
    relationships[name] = {
      type,
      cardinality: "one",
      on: Object.fromEntries(own.map((end, i) => [end?.path, other[i]?.path])),
    };
    return true;
  }

  /** How `on` names a column: as its attribute, or as a part of the id that its relationship holds. */
  private pathTo(found: Found, column: CatalogColumn): { path: string; type: ValueType } | undefined {
    const [name, link] = [
      this.draftOf(found).fieldOf.get(column),
      found.links.find(({ columns }) => columns.includes(column)),
    ];
    if (name === undefined) return undefined;
    if (!link) return { path: name, type: (found.meanings.get(column) as ColumnMeaning).type };
    const part = this.pathTo(link.target, link.target.key[link.columns.indexOf(column)] as CatalogColumn);
    return part && { ...part, path: link.columns.length === 1 ? name : `${name}.${part.path}` };
  }

  /** The unique sets of columns that are whole fields. */
  private uniqueIndexes(found: Found): CatalogColumn[][] {
    const { fieldOf } = this.draftOf(found);
    return uniqueSets(this.syntax, found.table).filter(
      (columns) =>
        columns.every((column) => fieldOf.has(column) && !column.isComputed) &&
        found.links.every(
          (link) =>
            link.columns.every((column) => columns.includes(column)) ||
            !link.columns.some((column) => columns.includes(column)),
        ),
    );
  }

  private addJunction({ table, links }: Found): void {
    const [near, far] = [...links].sort(
      (a, b) =>
        table.columns.indexOf(a.columns[0] as CatalogColumn) - table.columns.indexOf(b.columns[0] as CatalogColumn),
    ) as [Link, Link];
    const [owner, target] = [this.draftOf(near.target), this.draftOf(far.target)];
    const nameOn = ({ fields }: Draft, link: Link): string =>
      fields.take(
        plural(this.linkName(link)),
        `${plural(this.linkName(link))}By${capitalised(camelCase(placeOf(table.name).table))}`,
      );
    const [name, inverse] = [nameOn(owner, far), nameOn(target, near)];
    owner.relationships[name] = { type: target.type, cardinality: "many", inverse };
    target.relationships[inverse] = { type: owner.type, cardinality: "many", inverse: name };
    this.mappings.junctionMapping[`${owner.type}.${name}`] = {
      table: mappingOf(table),
      localColumn: namesOf(near),
      foreignColumn: namesOf(far),
    };
  }

  private describe(found: Found): ResourceSchema {
    const { fieldOf, relationships } = this.draftOf(found);
    const fieldsOf = (columns: readonly CatalogColumn[]): string[] => [
      ...new Set(columns.map((column) => fieldOf.get(column) ?? "")),
    ];
    const own = [...found.meanings].filter(([column]) => !Object.hasOwn(relationships, fieldOf.get(column) ?? ""));
    const attributes = own.map(([column, { type, keywords }]) => [
      fieldOf.get(column),
      {
        ...(isDecimalType(type) ? { type: "string", format: "decimal", scale: scaleOf(type) } : SCHEMAS[type]),
        ...keywords,
        ...(column.isComputed ? { readOnly: true } : {}),
      },
    ]);
    const required = own
      .map(([column]) => column)
      .filter((column) => !column.isNullable && !column.hasDefault && !found.key.includes(column));

    const isImplied = (columns: readonly CatalogColumn[]): boolean =>
      [found.key, ...found.links.map((link) => link.columns)].some((other) => sameColumns(other, columns));
    const indexes = this.uniqueIndexes(found).filter((columns) => !isImplied(columns));
    return {
      idAttribute: found.key.length === 1 ? (fieldsOf(found.key)[0] as string) : fieldsOf(found.key),
      attributes: Object.fromEntries(attributes),
      ...(required.length > 0 ? { requiredAttributes: fieldsOf(required) } : {}),
      ...(Object.keys(relationships).length > 0 ? { relationships } : {}),
      ...(indexes.length > 0
        ? { indexes: indexes.map((columns) => ({ fields: fieldsOf(columns), unique: true })) }
        : {}),
    };
  }
}

function typeNames({ table }: Found): string[] {
  const place = placeOf(table.name);
  return [camelCase(place.table), camelCase(shownName(place))];
}

function mappingOf({ name }: CatalogTable): string | { schema: string; table: string } {
  const { schema, table } = placeOf(name);
  return schema === undefined ? table : { schema, table };
}

function namesOf({ columns }: Link): string | string[] {
  return columns.length === 1 ? (columns[0] as CatalogColumn).name : columns.map(({ name }) => name);
}
