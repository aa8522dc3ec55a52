import type { EspalierError } from "@espalier/core";
import { type Awaitable, type Changed, hasCode } from "@espalier/core/backend";
import type { Workbench } from "./workbench.js";

// Shards refuse some statements that a single server takes, by rules of their own. So each is tried where a refusal does no harm.

/** The form that has run, or null if none can. */
const outcomes = new WeakMap<object, object | null>();

/** Runs the first of a statement's forms that the shards take. Undefined if there is none, and nothing has changed. */
export async function inFirstFormThatRuns<Form extends object>(
  bench: Workbench,
  forms: readonly [Form, ...Form[]],
  run: (form: Form) => Awaitable<Changed>,
): Promise<Changed | undefined> {
  const known = outcomes.get(forms[0]) as Form | null | undefined;
  if (known !== undefined) return known ? run(known) : undefined;
  for (const form of forms) {
    try {
      const changed = await bench.attempt(async () => run(form));
      outcomes.set(forms[0], form);
      return changed;
    } catch (error) {
      if (!hasCode(error, "database") || (error as EspalierError).outcomeUnknown) throw error;
    }
  }
  outcomes.set(forms[0], null);
  return undefined;
}
