import {
  type Column,
  type Comparator,
  canonicalJson,
  comparatorFor,
  foldCase,
  type Json,
  type Key,
  type Row,
  type ValueType,
} from "@espalier/core/backend";
import type { RowOrder } from "./sorted-rows.js";

export interface SortKey {
  readonly slot: number;
  readonly type: ValueType;
  readonly folds?: Column | undefined;
  readonly descending?: boolean;
  readonly nullsFirst?: boolean;
}

const byText = comparatorFor("string");
const byFoldedText: Comparator = (a, b) => byText(foldCase(a as string), foldCase(b as string));
// An index on JSON only has to bring equal values together.
const byCanonicalText: Comparator = (a, b) => byText(canonicalJson(a), canonicalJson(b));

/** Compares by each key in turn. A `Column` is a key that ascends, with nulls last. */
export function rowOrder(keys: readonly (SortKey | Column)[]): RowOrder {
  return keys.reduceRight<RowOrder>(
    (next, { slot, type, folds, descending = false, nullsFirst = false }: SortKey) => {
      const compare = folds ? byFoldedText : type === "json" ? byCanonicalText : comparatorFor(type);
      const [sign, nullSign] = [descending ? -1 : 1, nullsFirst ? -1 : 1];
      return (a, b) => {
        const x = a[slot] as Json;
        const y = b[slot] as Json;
        if (x === y) return next(a, b);
        if (x === null) return nullSign;
        return y === null ? -nullSign : sign * compare(x, y) || next(a, b);
      };
    },
    () => 0,
  );
}

/** A row with only these cells, to compare others with. */
export function rowWith(columns: readonly Column[], key: Key): Row {
  const row: Json[] = [];
  for (let i = 0; i < columns.length; i++) row[(columns[i] as Column).slot] = key[i] as Json;
  return row;
}
