import { EspalierError } from "@espalier/core";
import { didYouMean, invalidQuery, quoted } from "@espalier/core/backend";
import { resolveLayout } from "../layout/layout.js";
import type { Records } from "../layout/records.js";
import { Migration } from "./migration.js";
import { checkMayLeaveTransaction, runOutside } from "./outside.js";
import type { Site } from "./site.js";

/** Runs a written migration's `down`, and forgets that it ran. */
export async function runDown(site: Site, name: unknown): Promise<void> {
  const { context, session, tools } = site;
  const { migrations } = context.settings;
  const written = migrations.find((candidate) => candidate.name === name);
  if (!written)
    throw invalidQuery(
      ["name"],
      "config.migrations has no migration of this name.",
      didYouMean(
        String(name),
        migrations.map((other) => other.name),
      ),
    );
  const { down } = written;
  if (down === undefined) throw invalidQuery(["name"], `The migration ${quoted(written.name)} has no "down".`);

  const forgetting = (records: Records): Records => {
    const ran = new Map(records.migrations);
    if (ran.delete(written.name)) return { ...records, migrations: ran };
    throw new EspalierError("not_found", `The migration ${quoted(written.name)} has not run.`, { path: ["name"] });
  };
  if (written.inTransaction) {
    return site.exclusively(async (survey) => {
      const records = forgetting(survey.records);
      await site.keepingLinks(survey, () => new Migration(session, tools, { renamed: survey }).runScript(down, false));
      await site.record(survey, records);
    });
  }

  checkMayLeaveTransaction(site, written);
  try {
    await site.takeLock();
    const survey = await site.survey();
    forgetting(survey.records);
    session.use(resolveLayout(survey, { unconverted: "hidden" }), { isFinal: false });
    await runOutside(site, down, false);
    await site.amend(forgetting);
  } finally {
    await site.releaseLock();
  }
}
