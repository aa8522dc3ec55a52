// The statements that make one copy of a world.
import { spell } from "./columns.js";
import { idAt, sequenceOf } from "./keys.js";
import { postgresTrigger } from "./triggers.js";

/** Tables with no key, which are emptied before each write. `marks` is for the caller's own transaction. */
export const LOGS = ["audit", "elsewhere", "statements", "marks"];

const namesOf = (columns) => columns.map(({ name }) => name).join(", ");
const insert = ({ name, key, seeds }) =>
  `INSERT INTO ${name} (${Object.keys(seeds[0])}) ${key?.override ?? ""} VALUES ${seeds.map((row) => `(${Object.values(row)})`).join(", ")}`;
const foreignKey = ({ columns, target, action, timing = "" }) =>
  `FOREIGN KEY (${namesOf(columns)}) REFERENCES ${target.name} (${namesOf(target.key.parts)}) ON DELETE ${action} ${timing}`.trim();

function linkColumns({ columns, target, action, isRequired }) {
  const fallback = (column, i) => (action === "SET DEFAULT" ? ` DEFAULT ${spell(column, idAt(target, 1)[i])}` : "");
  return columns.map(
    (column, i) => `${column.name} ${column.type}${isRequired ? " NOT NULL" : ""}${fallback(column, i)}`,
  );
}

function tableDdl(table, { isPostgres }) {
  const { name, key, columns, links, layout } = table;
  const constraints = [...(key.isRowId ? [] : [`PRIMARY KEY (${namesOf(key.parts)})`]), ...links.map(foreignKey)];
  const own = [...key.parts, ...columns].map((column) => `${column.name} ${column.type}`);
  const body = [...own, ...links.flatMap(linkColumns), ...constraints].join(", ");
  const ending = { partitions: " PARTITION BY HASH (id)", "WITHOUT ROWID": " WITHOUT ROWID" }[layout] ?? "";
  const partition = (i) => `CREATE TABLE ${name}_${i} PARTITION OF ${name} FOR VALUES WITH (MODULUS 2, REMAINDER ${i})`;
  return [
    isPostgres && key.hasSequence && !key.ownsSequence && `CREATE SEQUENCE ${sequenceOf(table)}`,
    key.before,
    `CREATE TABLE ${name} (${body})${ending}`,
    layout === "partitions" && [0, 1].map(partition),
    layout === "inheritance" && `CREATE TABLE ${name}_old (${constraints.join(", ")}) INHERITS (${name})`,
    insert(table),
    key.filledBy && postgresTrigger(table, "fill", "BEFORE INSERT", "", key.filledBy),
  ];
}

function junctionDdl(junction, isPlain) {
  // The store removes the pairs of the rows that really go. On the plain copy, a cascade does just that.
  const actionOf = ({ action }) => (isPlain && ["NO ACTION", "missing"].includes(action) ? "CASCADE" : action);
  const links = junction.links.map((link) => ({ ...link, action: actionOf(link), isRequired: true }));
  const body = [
    ...links.flatMap(linkColumns),
    ...(junction.hasKey ? [`PRIMARY KEY (${namesOf(junction.stored)})`] : []),
    ...links.filter(({ action }) => action !== "missing").map(foreignKey),
  ];
  return [`CREATE TABLE pairs (${body.join(", ")})`, insert(junction), junction.guards];
}

export function ddlOf({ dialect, tables, junction, hasRole }, isPlain) {
  return [
    dialect.isPostgres && "SET CONSTRAINTS ALL IMMEDIATE",
    LOGS.map((name) => `CREATE TABLE ${name} (source text, entry text)`),
    hasRole && "GRANT INSERT ON marks TO PUBLIC",
    tables.map((table) => tableDdl(table, dialect)),
    junction && junctionDdl(junction, isPlain),
    tables.map(({ guards }) => guards),
  ]
    .flat(3)
    .filter(Boolean);
}

/** Every table, with the names of its columns. */
export const contentsOf = ({ tables, junction }) => [
  ...[...tables, ...(junction ? [junction] : [])].map(({ name, stored }) => [
    name,
    stored.map((column) => column.name),
  ]),
  ...LOGS.map((name) => [name, ["source", "entry"]]),
];

/** Introspection needs foreign keys to see a junction. Where they are missing, the plain copy stands in for a mapping. */
export const hasBareJunction = ({ junction }) => junction?.links[0].action === "missing";
