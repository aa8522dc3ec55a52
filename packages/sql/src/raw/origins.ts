import { readDateTime, Unfit } from "@espalier/core/backend";
import type { RawOutcome } from "../dialect/driver.js";
import type { ColumnLayout, Layout } from "../layout/layout.js";

/** Gives each value that comes straight from an attribute's column the form that a query would. */
export function convertByOrigin({ tables }: Layout, outcome: RawOutcome): RawOutcome {
  for (const [i, origin] of outcome.origins?.entries() ?? []) {
    const column = tables
      .flatMap(({ columns }) => columns)
      .find(({ place }) => place.toLowerCase() === origin?.toLowerCase());
    if (column && !column.coder) for (const row of outcome.rows) row[i] = converted(row[i], column);
  }
  return outcome;
}

/** A compound query reports only its first part's origins, so what doesn't look the part is left alone. */
function converted(cell: unknown, { type, encoding }: ColumnLayout): unknown {
  if (type === "boolean") return cell === 0 || cell === 1 ? cell === 1 : cell;
  if (type === "json" && typeof cell === "string") {
    try {
      return JSON.parse(cell);
    } catch {
      return cell;
    }
  }
  if (type !== "date" && type !== "dateTime") return cell;
  const isEpoch = typeof cell === "number" && encoding?.startsWith("epoch");
  const time = readDateTime(
    isEpoch
      ? new Date(cell * (encoding === "epoch-s" ? 1000 : 1))
      : String(cell).replace(/:\d\d(?:\.\d+)?$(?<![+-]\d\d:\d\d)/, "$&Z"),
  );
  return time instanceof Unfit ? cell : time.slice(0, type === "date" ? 10 : undefined);
}
