// Finds the types in JSON rows that come with no schema, and the type of each of their keys.
import { type Fields, isDate, obtain, quoted, readDateTime, Unfit, type ValueType } from "@espalier/core/backend";
import { failureAt } from "../failure.js";
import { notice } from "../print/output.js";
import { headingsOf } from "../read/headings.js";
import {
  type JsonRecord,
  jsonRecords,
  type NamedRecord,
  namesItsType,
  withLongNumbersAsText,
} from "../read/json-records.js";
import { folded } from "../read/names.js";
import { Spool } from "../spool.js";
import { type NewColumn, statedTypes, type TableOptions } from "./new-table.js";

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,3})?(?:Z|[+-]\d\d:\d\d)$/;
/** More than this, and the keys are probably values. */
const MOST_KEYS = 1500;

/** An integer that a double can't hold is `long`, and comes as its text. */
type Kind = ValueType | "long";

export interface LooseRow {
  readonly type: string;
  readonly line: number;
  readonly cells: Fields;
}

type KeyColumn = NewColumn & { readonly key: string };

export interface JsonTables {
  readonly columns: ReadonlyMap<string, readonly KeyColumn[]>;
  readonly rows: Spool<LooseRow>;
}

/** `name` is for rows that don't say what they are. With `mayBeDump`, an object of lists holds a type under each key. */
export async function jsonColumns(
  text: AsyncGenerator<string>,
  name: string | undefined,
  mayBeDump: boolean,
  options: TableOptions,
): Promise<JsonTables> {
  const rows = new Spool<LooseRow>();
  const kindsByType = new Map<string, Map<string, Set<Kind>>>();
  for await (const record of jsonRecords(text, () => mayBeDump, options)) {
    const { line } = record;
    const [type = name, given] = flattened(record, record.value as Fields, options);
    if (type === undefined) throw failureAt(record, "Nothing says which type this row is of.", "Name it with --type.");
    const exact = flattened(record, withLongNumbersAsText(record) as Fields, options)[1];
    const kinds = obtain(kindsByType, type, () => new Map<string, Set<Kind>>());
    const cells = Object.entries(given).map(([key, value]) => {
      const isLong =
        typeof exact[key] === "string" &&
        typeof value === "number" &&
        !Number.isSafeInteger(value) &&
        /^-?\d+$/.test(exact[key]);
      const found = obtain(kinds, key, () => new Set<Kind>());
      if (value !== null && !options.null?.includes(value as string)) found.add(isLong ? "long" : kindOf(value));
      return [key, isLong ? exact[key] : value];
    });
    if (kinds.size > MOST_KEYS)
      throw failureAt(
        record,
        `The rows have over ${MOST_KEYS} different keys.`,
        "Expected a list of objects, one for each row.",
      );
    rows.add({ type, line, cells: Object.fromEntries(cells) });
  }
  const columnsOf = (kinds: ReadonlyMap<string, ReadonlySet<Kind>>): KeyColumn[] => {
    const keys = [...kinds.keys()];
    const headings = headingsOf(keys, options);
    const stated = statedTypes(headings, options, kindsByType.size > 1);
    return headings
      .filter(({ isIgnored }) => !isIgnored)
      .map((heading) => {
        const key = keys[heading.position] as string;
        const found = kinds.get(key) as ReadonlySet<Kind>;
        if (found.has("long"))
          notice(`The key ${quoted(heading.given)} has integers that a double would round, so they are kept as text.`);
        const type = stated.get(heading) ?? typeOf(found);
        return {
          key,
          heading,
          type: folded(heading.name) === "id" && found.size === 0 ? "integer" : type,
          isWhole: type === "integer",
        };
      });
  };
  return { rows, columns: new Map(Array.from(kindsByType, ([type, kinds]) => [type, columnsOf(kinds)])) };
}

function flattened(
  { key }: JsonRecord,
  value: Fields,
  options: TableOptions,
): [type: string | undefined, cells: Fields] {
  if (key !== undefined || !namesItsType(value) || !("attributes" in value)) return [key, value];
  const { type, id, attributes, relationships } = value as NamedRecord;
  return [options.type ?? type, { ...(id !== undefined && { id }), ...attributes, ...relationships }];
}

function kindOf(value: unknown): Kind {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "integer" : "number";
  if (typeof value !== "string") return typeof value === "boolean" ? "boolean" : "json";
  if (ISO_TIME.test(value) && !(readDateTime(value) instanceof Unfit)) return "dateTime";
  return isDate(value) ? "date" : "string";
}

/** Values of several kinds are kept as JSON, so that each stays what it is. */
function typeOf(kinds: ReadonlySet<Kind>): ValueType {
  const within = (...wanted: Kind[]): boolean => [...kinds].every((kind) => wanted.includes(kind));
  const [only = "string", other] = kinds;
  if (other === undefined && only !== "long") return only;
  if (within("integer", "number")) return "number";
  return within("integer", "long") || within("string", "date", "dateTime") ? "string" : "json";
}
