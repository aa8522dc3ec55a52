import { columnNamed, type TableShape } from "../dialect/shape.js";
import { indexName } from "../layout/indexes.js";
import type { Records } from "../layout/records.js";
import { fingerprintOf } from "../layout/survey.js";
import type { MigrationPlan } from "./plan.js";
import type { Step } from "./step.js";

/** What to record once the tables have these shapes, and the `pending` steps are left. It adds what the schema says beyond their SQL. */
export function recordsAfter(
  { renamed, wanted }: MigrationPlan,
  shapes: ReadonlyMap<string, TableShape>,
  pending: readonly Step[] = [],
): Records {
  const { records, settings, names } = renamed;
  const liveLinks = new Set([...wanted.values()].flatMap(({ links }) => links.map(({ name }) => name)));
  const unagreed = pending.flatMap(({ index, isAutomatic }) =>
    index && !isAutomatic ? indexName(renamed, ...index) : [],
  );
  const described = Array.from(shapes, ([name, shape]): [string, TableShape] => {
    const live = wanted.get(name);
    const isThere = (column: string): boolean => columnNamed(shape, column) !== undefined;
    const links = shape.links.filter(
      (link) => !liveLinks.has(link.name) && [...link.owner, ...link.target].every(isThere),
    );
    if (!live) return [name, { ...shape, links, isRetired: true }];
    const columns = shape.columns.map((column) => {
      const { fill, type, encoding, sqlType, isOverridden, nullable } = column;
      const current = columnNamed(live, column.name);
      return current
        ? { ...current, ...(pending.length > 0 && { type, encoding, sqlType, isOverridden, nullable }), fill }
        : column;
    });
    const indexes = [
      ...live.indexes.filter((index) => !unagreed.includes(index)),
      ...shape.indexes.filter((index) => pending.some(({ stale }) => stale?.name === index)),
    ];
    const own = live.links.map((link) =>
      pending.some(({ requires }) => requires?.link === link.name) ? { ...link, isRequired: false } : link,
    );
    return [
      name,
      { ...live, key: shape.key, foreignKeys: shape.foreignKeys, columns, indexes, links: [...own, ...links] },
    ];
  });
  const latest = fingerprintOf(renamed);
  const isSameSchema = records.history.at(-1) === latest;
  const run = settings.migrations.filter((written) => !pending.some((step) => step.written === written));
  return {
    shapes: new Map(described),
    found: [
      ...new Set([...records.found, ...names.tables.map(({ name }) => name).filter((name) => !shapes.has(name))]),
    ],
    schema: isSameSchema ? records.schema : settings.model.source,
    config: settings.layoutConfig,
    version: settings.model.version,
    history: [...records.history.filter((earlier) => earlier !== latest), latest],
    migrations: new Map([...records.migrations, ...run.map(({ name, fingerprint: mark }) => [name, mark] as const)]),
  };
}
