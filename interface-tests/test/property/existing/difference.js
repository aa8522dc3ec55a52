// Says how two sets of tables differ. Rows count as often as they occur, in any order.
import { isDeepStrictEqual } from "node:util";

const show = (row, names = Object.keys(row)) => names.map((name) => `${name}=${row[name]}`).join(" ");

/** Removes the first row that passes the test, and gives it. */
function take(rows, test) {
  const at = rows.findIndex(test);
  return at < 0 ? undefined : rows.splice(at, 1)[0];
}

export function difference(actual, expected, expectedName) {
  return Object.keys(actual).flatMap((table) => {
    const missing = [...expected[table]];
    const extra = actual[table].filter((row) => !take(missing, (other) => isDeepStrictEqual(row, other)));
    const lines = extra.map((row) => {
      const other = row.id && take(missing, ({ id }) => id === row.id);
      if (!other) return `${table}, store only: ${show(row)}`;
      const names = Object.keys(row).filter((name) => row[name] !== other[name]);
      return `${table} ${row.id}, store: ${show(row, names)}; ${expectedName}: ${show(other, names)}`;
    });
    return [...lines, ...missing.map((row) => `${table}, ${expectedName} only: ${show(row)}`)];
  });
}
