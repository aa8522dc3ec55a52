import { lackedChoice } from "../../model/links.js";
import type { Attribute, Resource, Row } from "../../model/model.js";
import { STORED_RULES } from "../../values/json.js";
import { readValue } from "../../values/read-value.js";
import type { Json } from "../../values/value.js";
import { brokenRules, oversizedColumn } from "./validate.js";

/** Whether an attribute would take a value, and keep it exactly as it is. */
export function fitsAttribute({ type, nullable, validate }: Attribute, value: Json): boolean {
  if (value === null) return nullable;
  return (type === "json" || readValue(type, value, STORED_RULES, []) === value) && !validate?.(value);
}

/** What keeps a stored row from being valid: a field's name, or its rules. */
export function faultOfRow(resource: Resource, row: Row): string | undefined {
  const unfit = resource.columns.find((column) => {
    const [attribute, value] = [resource.attributes.get(column.name), row[column.slot] ?? null];
    return attribute ? !fitsAttribute(attribute, value) : value === null && !column.nullable;
  });
  const column = unfit ?? lackedChoice(resource, row) ?? oversizedColumn(resource, row);
  if (unfit && (row[unfit.slot] ?? null) === null) return `"${unfit.name}", which needs a value`;
  return column ? `"${column.name}"` : brokenRules(resource, row) && "the rules across its fields";
}
