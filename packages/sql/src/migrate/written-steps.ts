import { quoted } from "@espalier/core/backend";
import type { Survey } from "../layout/survey.js";
import type { Step } from "./step.js";

export function writtenSteps({ settings, records }: Survey): Step[] {
  return settings.migrations.flatMap((written): Step[] => {
    const { name, up, fingerprint } = written;
    const recorded = records.migrations.get(name);
    if (recorded === undefined)
      return [{ phase: "written", isAutomatic: true, description: `Run the migration ${quoted(name)}`, written }];
    if (recorded === fingerprint) return [];
    const description = `Accept that the migration ${quoted(name)} was edited after it ran. It will not run again`;
    // A compiler or a bundler can change a function's text, so that alone must not keep a store from opening.
    return [{ phase: "written", isAutomatic: typeof up !== "string", description }];
  });
}
