// Reads the text of a cell as the value that a field holds.

import {
  type Attribute,
  type Column,
  type Field,
  isDecimalType,
  jsonTypesOf,
  parseDecimal,
  quoted,
  type Resource,
  type ValueType,
} from "@espalier/core/backend";
import { failureAt, type Place } from "../failure.js";
import { unguarded } from "../formula-guard.js";
import { notice } from "../print/output.js";
import { lookingAhead } from "../spool.js";
import type { Cell } from "./csv-rows.js";
import { Dates } from "./dates.js";
import { Numbers } from "./numbers.js";
import type { ReadOptions } from "./options.js";

const TRUE = /^(?:true|t|yes|y|on|1|wahr|ja|vrai|oui|verdadero|sí|verdadeiro|sim|vero)$/i;
const FALSE = /^(?:false|f|no|n|off|0|falsch|nein|faux|non|falso|não)$/i;

const EXAMPLES: Partial<Record<ValueType, string>> = {
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  date: "a date like 2026-03-01",
  dateTime: "a date and time like 2026-03-01 09:30",
  json: "JSON",
};

export class Values {
  private readonly numbers: Numbers;
  private readonly dates: Dates;

  constructor(
    private readonly options: ReadOptions,
    delimiter?: string,
  ) {
    this.numbers = new Numbers(options, delimiter !== ";");
    this.dates = new Dates(options);
  }

  /** Gives the items in order, each once the dates in its column can be read, or all others have been seen. */
  settling<Item>(
    items: AsyncIterable<Item>,
    eachText: (item: Item, see: (text: string, column: string) => void) => void,
  ): AsyncIterable<Item> {
    const see = this.dates.survey.bind(this.dates);
    return lookingAhead(items, (item) => {
      eachText(item, see);
      return this.dates.isSettled;
    });
  }

  isEmpty({ text, isQuoted }: Cell): boolean {
    return (text === "" && !isQuoted) || this.options.null?.includes(text) === true;
  }

  /** Undefined leaves the field unnamed, so that an id is generated or a required attribute gets its default. */
  ofCell(cell: Cell, field: Field, owner: Resource, place: Place): unknown {
    const isToMany = field.kind === "relationship" && field.cardinality === "many";
    const { type } = field.kind === "attribute" ? field : (field.target.key[0] as Column);
    if (this.isEmpty(cell) || (cell.text === "" && (isToMany || (type !== "string" && type !== "bytes")))) {
      if (isToMany) return [];
      return field.kind === "attribute" &&
        (owner.key.includes(field) || (field.required && field.default !== undefined))
        ? undefined
        : null;
    }
    const text = unguarded(cell.text);
    if (field.kind === "attribute")
      return type === "json" ? this.json(text, field, place) : spelt(this.read(text, type, place), field);
    if (field.choice || field.target.hasListId || (isToMany && text.startsWith("[")))
      return this.read(text, "json", place);
    return isToMany ? [this.read(text, type, place)] : this.read(text, type, place);
  }

  /** JSON has types of its own, so only a string that stands for another type is read again. */
  ofJson(value: unknown, field: Field, place: Place): unknown {
    if (typeof value !== "string") return value;
    if (this.options.null?.includes(value)) return null;
    if (field.kind === "relationship" && (field.cardinality === "many" || field.choice || field.target.hasListId))
      return value;
    const { type } = field.kind === "attribute" ? field : (field.target.key[0] as Column);
    return type === "json" || (isDecimalType(type) && parseDecimal(value)) ? value : this.read(value, type, place);
  }

  /** Undefined if the text is not of the type. */
  attempt(text: string, type: ValueType, place: Place): unknown {
    switch (type) {
      case "string":
      case "bytes":
        return text;
      case "integer":
      case "number": {
        const plain = this.numbers.read(text.trim(), place);
        return plain === undefined ? undefined : Number(plain);
      }
      case "boolean":
        return TRUE.test(text.trim()) ? true : FALSE.test(text.trim()) ? false : undefined;
      case "date":
      case "dateTime":
        return this.dates[type](text, place);
      case "json":
        try {
          return JSON.parse(text);
        } catch {
          return undefined;
        }
      default: {
        // A spreadsheet writes a long number with an exponent once it has lost digits.
        const plain = this.numbers.read(text.trim(), place);
        return parseDecimal(plain) && plain;
      }
    }
  }

  /** Throws if the whole file has left a reading in doubt. */
  finish(): void {
    this.numbers.finish();
    this.dates.finish();
  }

  private read(text: string, type: ValueType, place: Place): unknown {
    const value = this.attempt(text, type, place);
    const unit =
      typeof value === "number" || isDecimalType(type) ? this.numbers.unitOf(place.column as string) : undefined;
    if (unit !== undefined)
      notice(`The column ${quoted(place.column as string)} is read as numbers, without its ${unit}.`);
    if (value !== undefined) return value;
    const hint = /\d/.test(text) ? undefined : `If it means no value, use --null ${quoted(text)}.`;
    throw failureAt(
      place,
      `Expected ${EXAMPLES[type] ?? "a number with all its digits"}, found ${quoted(text)}.`,
      hint,
    );
  }

  private json(text: string, { schema }: Attribute, place: Place): unknown {
    const types = jsonTypesOf(schema);
    const mayBeText = (types.length === 0 || types.includes("string")) && !/^\s*[[{]/.test(text);
    return mayBeText && this.attempt(text, "json", place) === undefined ? text : this.read(text, "json", place);
  }
}

/** One of an enum's values in another case is that value. */
function spelt(value: unknown, { schema }: Attribute): unknown {
  if (typeof value !== "string" || !Array.isArray(schema.enum) || schema.enum.includes(value)) return value;
  const [match, other] = schema.enum.filter(
    (known) => typeof known === "string" && known.toLowerCase() === value.toLowerCase(),
  );
  return match !== undefined && other === undefined ? match : value;
}
