import type { Table } from "@espalier/core/backend";
import type { CatalogColumn, CatalogTable } from "../dialect/catalog.js";
import { AS_STORED } from "../dialect/codecs.js";
import type { ColumnLayout, TableLayout } from "./layout.js";
import { quoteName } from "./names.js";
import { plainColumn } from "./stand-ins.js";

/** A table that each statement makes for itself from a source's rows. To the rest of the code it is a view with valid values. */
export function sourceLayout(table: Table): TableLayout {
  const name = `espalier_source_${table.position}`;
  const columns = table.columns.map(({ slot, type, nullable }): ColumnLayout => {
    const found: CatalogColumn = { ...plainColumn(`c${slot}`), type, baseType: type, isNullable: nullable };
    const codec = { ...AS_STORED, storedAs: "source", isDecimal: true };
    return {
      sql: found.name,
      found,
      owner: table,
      place: `${name}.${found.name}`,
      isOwn: true,
      type,
      encoding: undefined,
      codec,
      mayBeNull: nullable,
    };
  });
  const found: CatalogTable = {
    name,
    isView: true,
    columns: columns.map((column) => column.found),
    indexes: [],
    foreignKeys: [],
    deferrable: [],
    remembersIds: false,
  };
  const sql = quoteName(name);
  return {
    sql,
    qualifier: sql,
    found,
    hasRoundedKey: false,
    isOwn: false,
    hasAllIndexes: false,
    intervenes: false,
    columns,
    isUnique: () => true,
  };
}
