// SQLite copies a WITH's text to each place that names it, so the sets are kept in JavaScript.
import type { SetSyntax } from "@espalier/sql";

export const sets: SetSyntax = {
  // A text may hold U+0000, or not be UTF-8.
  item: (key) =>
    key.map(({ sql }) => `iif(typeof(${sql}) = 'text', 't' || hex(${sql}), quote(${sql}))`).join(" || ',' || "),
  // A CASE takes its tests in turn.
  make(sets) {
    const steps = sets.map(
      ({ name, item, rest }) => ` WHEN espalier_make_set('${name}', (SELECT json_group_array(${item}) ${rest})) THEN 0`,
    );
    return ` WHERE CASE${steps.join("")} ELSE 1 END`;
  },
  has: (name, item) => `espalier_in_set('${name}', ${item})`,
};
