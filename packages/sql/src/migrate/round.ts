import { type Layout, resolveLayout } from "../layout/layout.js";
import type { Records, Unfinished } from "../layout/records.js";
import { findTable, namesOf, type Survey } from "../layout/survey.js";
import type { Written } from "../settings/written.js";
import { inShortAttempts } from "./locks.js";
import { Migration } from "./migration.js";
import { recordsAfter } from "./records-after.js";
import type { Schedule, ScheduledStep } from "./schedule.js";
import { attachToBacklogs, clearBacklogs } from "./search-steps.js";
import type { Site } from "./site.js";

/** Makes a schedule's steps and records them, in the transaction that is open. Its groundwork has been done. */
export async function runRound(site: Site, before: Survey, schedule: Schedule, isApplied: boolean): Promise<Layout> {
  const { context, session, tools } = site;
  const { plan, rest, standing } = schedule;
  const earlier = before.records.unfinished;
  const isNew =
    earlier?.isNew ??
    (before.records.schema === undefined && !before.names.tables.some(({ name }) => findTable(before, name)));
  const needsSeed = earlier?.needsSeed ?? (await site.needsSeed(plan.renamed));
  const steps = schedule.steps.filter(({ isPutOff }) => !isPutOff);
  const trackers = await site.trackers(before);
  await trackers.renameTypes(plan.renamedTypes);

  const migration = new Migration(session, tools, plan, steps.some(mayChangeColumns) ? trackers : undefined);
  const run = (): Promise<void> => migration.run(steps, standing, isNew);
  const mayBreakLinks = steps.some(
    ({ written, phase, index }) => written || (phase === "move" && !index) || phase === "tighten",
  );
  await (mayBreakLinks ? site.keepingLinks(before, run, migration) : run());

  const pending = [...schedule.steps.flatMap((step) => (step.isPutOff ? (step.original ?? step) : [])), ...rest];
  const outside = rest[0]?.written;
  const unchecked = [...new Set(rest.flatMap(({ verify }) => (verify ? namesOf(context, verify).name : [])))];
  const records: Records = {
    ...recordsAfter(plan, migration.shapes, pending),
    unfinished: outside && { isNew, needsSeed, isApplied, unchecked, begun: claim(earlier, outside) },
  };
  const layout = resolveLayout(
    { ...(await migration.current()), records },
    pending.length > 0 ? { unconverted: "hidden" } : { hasAllIndexes: true },
  );
  if (needsSeed || plan.steps.length > 0 || before.records.schema !== undefined) await site.record(before, records);
  if (trackers.hasAny) await inShortAttempts(context, session, [], () => trackers.install(layout));
  await clearBacklogs(layout, session.query);
  await attachToBacklogs(layout, session);
  session.use(layout, { isFinal: pending.length === 0 });
  if (needsSeed && !outside) await tools.seed?.();
  return layout;
}

/** Otherwise the trackers' triggers can stay, and their tables need no lock. */
function mayChangeColumns({ original }: ScheduledStep): boolean {
  return !(original?.index || original?.search || original?.validates);
}

function claim(earlier: Unfinished | undefined, { name }: Written): Unfinished["begun"] {
  return { name, done: earlier?.begun?.name === name ? earlier.begun.done : [], isRunning: true };
}
