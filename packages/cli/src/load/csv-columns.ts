// Finds the type of each column of a CSV file, from all its values.
import { EXACT_DIGITS, quoted, type ValueType } from "@espalier/core/backend";
import { Failure, type Place } from "../failure.js";
import { unguarded } from "../formula-guard.js";
import { notice } from "../print/output.js";
import { amountIn } from "../read/amounts.js";
import { readTable } from "../read/csv-table.js";
import type { Heading } from "../read/headings.js";
import { Values } from "../read/values.js";
import { type NewColumn, statedTypes, type TableOptions } from "./new-table.js";

/** A column has the first of these that all its values have. */
const TYPES: readonly ValueType[] = ["integer", "number", "boolean", "date", "dateTime", "string"];
const MOST_SPELLINGS = 10_000;
const NAMES_A_PART = /version|release|revision|build|section|chapter|clause|paragraph|verse|code|\b(?:ver|rev)\b/i;
const NAMES_AN_AMOUNT = /price|amount|cost|total|balance|sum\b|fee|rate|salary|value|weight|score/i;

export async function csvColumns(text: AsyncGenerator<string>, options: TableOptions): Promise<NewColumn[]> {
  const { headings, rows, delimiter, hasHeader } = await readTable(text, undefined, options);
  const stated = statedTypes(headings, options);
  const surveys = headings.filter(({ isIgnored }) => !isIgnored).map((heading) => new Survey(heading));
  const values = new Values(options, delimiter);
  const settled = values.settling(rows, ({ cells }, see) => {
    for (const survey of surveys)
      if (survey.mayBeTime) see(cells[survey.heading.position]?.text ?? "", survey.heading.name);
  });
  for await (const { line, cells } of settled) {
    for (const survey of surveys) {
      const cell = cells[survey.heading.position];
      if (cell && !values.isEmpty(cell))
        survey.add(unguarded(cell.text), values, { line, column: survey.heading.name });
    }
  }
  return surveys
    .filter(({ heading, hasValues }) => hasValues || heading.given !== "")
    .map((survey) => {
      const { heading, isWhole } = survey;
      if (hasHeader && heading.name !== heading.given)
        notice(
          `Column ${heading.position + 1} ${heading.given ? `(${quoted(heading.given)}) needs a name of its own` : "has no name"}, so it is called ${quoted(heading.name)}.`,
        );
      return { heading, type: stated.get(heading) ?? survey.type(), isWhole };
    });
}

/** What one column's values have shown so far. */
class Survey {
  hasValues = false;
  /** They are written like 7 or 7.0, as a data frame writes the ids in a column with gaps. */
  isWhole = true;
  /** The types that are still possible, each with the first value that it finds ambiguous. */
  private readonly types = new Map<ValueType, Failure | undefined>(TYPES.map((type) => [type, undefined]));
  private readonly units = new Set<string>();
  private readonly signs = new Set<"plus" | "bare plus" | "minus">();
  /** Undefined once a value is no version. */
  private spellings: Map<number, string> | undefined = new Map();
  private version: string | undefined;

  constructor(readonly heading: Heading) {}

  get mayBeTime(): boolean {
    return this.types.has("date") || this.types.has("dateTime");
  }

  add(text: string, values: Values, place: Place): void {
    this.hasValues = true;
    this.isWhole &&= /^-?\d+(?:[.,]0{1,2})?$/.test(text);
    const amount =
      this.types.has("number") && /[^\d.,]/.test(text) ? amountIn(text.normalize("NFKC").replace("−", "-")) : undefined;
    const bare = amount?.text ?? text;
    if (amount?.unit) this.units.add(amount.unit);
    if (this.types.has("number")) this.noteSpelling(bare, amount !== undefined);
    for (const type of this.types.keys()) {
      try {
        const isNumeric = type === "integer" || type === "number";
        const fits = isNumeric
          ? mayBeNumber(bare, type, amount !== undefined) && this.units.size < 2 && !(type === "integer" && amount)
          : mayStandFor(text, type);
        const value = fits ? values.attempt(text, type, place) : undefined;
        if (type === "number" ? !Number.isFinite(value) : value === undefined) this.types.delete(type);
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (!this.types.get(type)) this.types.set(type, error);
      }
    }
  }

  type(): ValueType {
    const [type, doubt] = [...this.types][0] as [ValueType, Failure | undefined];
    const { name } = this.heading;
    const isNumeric = type === "integer" || type === "number";
    // +44 is a dialling code, unless the column also has -3.
    if (!this.hasValues || (isNumeric && this.signs.has("bare plus") && this.signs.size === 1)) return "string";
    const instead = (other: string): string => `If that is wrong, use --as ${quoted(`${name}=${other}`)}.`;
    if (type === "number" && this.spellings && this.version) {
      notice(
        `The column ${quoted(name)} stays text, since as a number ${this.version} would lose its 0. ${instead("number")}`,
      );
      return "string";
    }
    if (doubt) throw doubt;
    if (isNumeric && (this.signs.has("plus") || this.signs.has("bare plus")))
      notice(`The column ${quoted(name)} is read as numbers, without their plus signs. ${instead("text")}`);
    return type;
  }

  /** Versions 1.1 and 1.10 differ, where prices don't. */
  private noteSpelling(text: string, isAmount: boolean): void {
    if (text.startsWith("+")) this.signs.add(/[.,]\d{1,6}$/.test(text) ? "plus" : "bare plus");
    if (/^[-−]/.test(text)) this.signs.add("minus");
    if (isAmount || !/^\d{1,4}(?:\.\d{1,3})?$/.test(text)) this.spellings = undefined;
    if (!this.spellings || this.version || !/\.\d*[1-9]/.test(text)) return;
    const { name } = this.heading;
    const other = this.spellings.get(Number(text)) ?? text;
    if (NAMES_A_PART.test(name) ? text.endsWith("0") : other !== text && !NAMES_AN_AMOUNT.test(name))
      this.version = other.length > text.length ? other : text;
    if (this.spellings.size < MOST_SPELLINGS) this.spellings.set(Number(text), text);
  }
}

function mayStandFor(text: string, type: ValueType): boolean {
  if (type === "boolean") return /^(?:true|false)$/i.test(text);
  return type === "string" || (/\D/.test(text) && !/^\d+[.,]\d+$/.test(text));
}

/** Codes such as 007, 612 345 678 and long account numbers stay text, since a number would lose part of them. */
function mayBeNumber(text: string, type: ValueType, isAmount: boolean): boolean {
  const isCode = !isAmount && /^(?:[-+]?0\d|\d+e\d+$)|\d[ .]\d+[ .]\d+$/i.test(text);
  const digits = text.replace(/e.*/i, "").replace(/\D/g, "").replace(/^0+/, "");
  const isExact = digits.length <= EXACT_DIGITS || (String(Number(text)) === text && text.includes("."));
  return !isCode && isExact && (type === "number" || /^[-+]?\d+$/.test(text));
}
