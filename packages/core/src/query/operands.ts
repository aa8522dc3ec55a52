import { collecting, type Issue, invalidQuery, MOST_ISSUES, type Path, throwIssues } from "../base/errors.js";
import { checkLimit, type Limits } from "../input/limits.js";
import type { Computed, Derived } from "../model/model.js";
import { parameter } from "../model/nodes.js";
import type { Parameter } from "../model/plan.js";
import type { JsonRules } from "../values/json.js";
import { type Json, Unfit, type ValueType } from "../values/value.js";

/**
 * Checks one value of a query and gives its parameter, or an `Unfit`. The shape cache runs it again
 * on later queries, so it must also refuse any input for which the parser would plan differently.
 */
export type Reader = (input: unknown) => unknown;

/** What a reader returns for an input that is fine, but needs another plan. */
export const OTHER_SHAPE = new Unfit("This value needs another plan.");

/** What one parse gathers besides the plan: the values, where each came from, and the faults. */
export class Operands {
  readonly values: unknown[] = [];
  /** A value with no path is the schema's own. */
  readonly sources: { readonly path: Path | undefined; readonly read: Reader }[] = [];
  readonly issues: Issue[] = [];
  readonly jsonRules: JsonRules;
  conditions = 0;
  /** Whether a condition may be `skip` here. */
  takesSkip = false;
  /** The computed fields and derived relationships whose definitions are being parsed, the innermost last. */
  readonly defining: (Computed | Derived)[] = [];
  private readonly inputs: unknown[] = [];

  /** The first `given` parameters are not the input's own. */
  constructor(
    readonly limits: Limits,
    private readonly given = 0,
  ) {
    this.jsonRules = { limits, dropsUndefined: false };
  }

  /** Takes a value out of the query, and returns its parameter's index. */
  take(input: unknown, path: Path, read: Reader): number {
    const value = read(input);
    if (value instanceof Unfit) throw invalidQuery([...path, ...value.within], value.message);
    this.sources.push(this.defining.length > 0 ? { path: undefined, read: () => value } : { path, read });
    this.inputs.push(input);
    return this.given + this.values.push(value) - 1;
  }

  /** A parameter whose value is the parser's own. */
  constant(type: ValueType, value: Json): Parameter {
    this.sources.push({ path: undefined, read: () => value });
    this.inputs.push(value);
    return parameter(type, this.given + this.values.push(value) - 1);
  }

  /** Takes a parameter's input once more, in another way. `plan` sees the input, and gives the reader. */
  takeAgain(index: number, plan: (input: unknown) => Reader): number {
    const [input, path] = [this.inputs[index - this.given], this.sources[index - this.given]?.path];
    const read = plan(input);
    const again = this.take(input, path ?? [], read);
    const value = this.values.at(-1);
    this.sources[again - this.given] = { path, read: path ? read : () => value };
    return again;
  }

  countCondition(path: Path): void {
    checkLimit(this.limits, "conditions", ++this.conditions, path);
  }

  /** Parses one part. If it is faulty, parsing goes on, so that the error can list every fault. */
  attempt<T>(parse: () => T): T | undefined {
    if (this.issues.length >= MOST_ISSUES) return undefined;
    return collecting(this.issues, "invalid_query", parse);
  }

  /** Parses a whole input, and throws what was found on the way. */
  finish<T>(parse: () => T): T {
    const parsed = collecting(this.issues, "invalid_query", parse);
    throwIssues("invalid_query", this.issues);
    return parsed as T;
  }
}
