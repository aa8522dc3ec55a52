import { hasCode } from "@espalier/core/backend";
import { columnNamed } from "../dialect/shape.js";
import type { TableSession } from "../layout/table-session.js";
import type { Obstacle } from "./clearing.js";
import { takesAllValues } from "./loosening.js";
import type { MigrationPlan } from "./plan.js";
import { type Standing, standingOf } from "./standing.js";
import type { Retyping } from "./step.js";
import { hasSameKey } from "./table-changes.js";
import { verifyConversion } from "./verify.js";

/** The unused tables and columns whose names the schema has taken up again, and whose data it can't take. */
export async function findUnfit(session: TableSession, plan: MigrationPlan): Promise<Obstacle[]> {
  // A written migration may be there to mend just that data.
  if (plan.steps.some(({ written }) => written)) return [];
  const standing = standingOf(plan);
  const unfit: Obstacle[] = [];
  for (const { table, name } of plan.renamed.names.tables) {
    const [old, wanted] = [plan.renamed.records.shapes.get(name), plan.wanted.get(name)];
    if (!old || !wanted) continue;
    if (old.isRetired && !hasSameKey(old, wanted)) {
      unfit.push({ table: standing.table(name), losesData: true });
      continue;
    }
    for (const from of old.columns.filter((column) => column.isRetired && !old.key.includes(column.name))) {
      const to = columnNamed(wanted, from.name);
      if (!to) continue;
      const [before, after] = [old, wanted].map(
        ({ foreignKeys }) => foreignKeys.find(({ columns }) => columns.includes(from.name))?.target,
      );
      if (before === after && (await fits(session, standing, { table, from, to }))) continue;
      unfit.push({ table: standing.table(name), column: standing.column(name, from.name), losesData: true });
    }
  }
  return unfit;
}

async function fits(session: TableSession, standing: Standing, retyping: Retyping): Promise<boolean> {
  const { from, to } = retyping;
  if (from.type === to.type && from.encoding === to.encoding && takesAllValues(from, to)) return true;
  session.use(standing.layout(), { isFinal: false });
  return verifyConversion(session, retyping).then(
    () => true,
    (error) => (hasCode(error, "migration_required") && !error.cause ? false : Promise.reject(error)),
  );
}
