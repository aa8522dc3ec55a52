import {
  ALWAYS,
  type Code,
  CodeUnit,
  cloneJson,
  type List,
  literal,
  objectCode,
  obtain,
  type Plan,
  type Selection,
} from "@espalier/core/backend";
import { compileCondition } from "./condition.js";
import { compileExpression, slotOf } from "./expression.js";
import { followOne } from "./follow.js";
import { compileRows } from "./rows.js";
import { type Getter, NO_ROW, type Run } from "./run.js";

export interface CompiledPlan {
  answer(run: Run): unknown[];
  /** How each list's rows are found. */
  readonly notes: readonly string[];
}

const compiledPlans = new WeakMap<Plan, CompiledPlan>();

export function compiled(plan: Plan): CompiledPlan {
  return obtain(compiledPlans, plan, compilePlan);
}

function compilePlan(plan: Plan): CompiledPlan {
  const notes: string[] = [];
  const lists = plan.lists.map((list) => compileList(list, notes));
  const [only] = lists as [Getter<unknown[]>];
  return {
    notes,
    answer: lists.length === 1 ? (run) => only(NO_ROW, run) : (run) => lists.map((list) => list(NO_ROW, run)),
  };
}

function compileList({ rows, select }: List, notes: string[]): Getter<unknown[]> {
  const [find, show] = [compileRows(rows, notes), compileSelection(select, notes)];
  return (parent, run) => find(parent, run).map((row) => show(row, run));
}

function compileSelection(selection: Selection, notes: string[]): Getter<unknown> {
  const unit = new CodeUnit();
  const call = (get: Getter<unknown>): Code => `${unit.refer(get)}(row,run)`;
  const codeOf = (part: Selection): Code => {
    switch (part.kind) {
      case "value": {
        const slot = slotOf(part.of);
        const code = slot === undefined ? call(compileExpression(part.of)) : `row[${slot}]`;
        return part.of.type === "json" ? `${unit.refer(cloneJson)}(${code})` : code;
      }
      case "text":
        return literal(part.text);
      case "ref": {
        const get = compileExpression(part.id);
        return call((row, run) => {
          const id = get(row, run);
          return id === null ? null : { type: part.type, id };
        });
      }
      case "object":
        return objectCode(part.fields.map(([key, field]) => [key, codeOf(field)]));
      case "tuple":
        return `[${part.items.map(codeOf).join(",")}]`;
      case "one":
        return call(compileOne(part, notes));
      case "many":
        return call(compileList(part.list, notes));
      case "first":
        return `(${call(compileList(part.list, notes))}[0]??null)`;
    }
  };
  return unit.evaluate(`(row,run)=>${codeOf(selection)}`);
}

function compileOne({ relationship, where, select }: Selection & { kind: "one" }, notes: string[]): Getter<unknown> {
  const [follow, show] = [followOne(relationship), compileSelection(select, notes)];
  const test = where === ALWAYS ? undefined : compileCondition(where);
  return (row, run) => {
    const related = follow(row, run);
    return related && (test === undefined || test(related, run)) ? show(related, run) : null;
  };
}
