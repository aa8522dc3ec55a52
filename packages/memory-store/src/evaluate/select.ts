import {
  ALWAYS,
  type Code,
  CodeUnit,
  cloneJson,
  type Json,
  type List,
  literal,
  objectCode,
  obtain,
  type Plan,
  type Selection,
  SIZE_OF_A_VALUE,
  sizeOf,
  UNBOUNDED,
} from "@espalier/core/backend";
import { compileCondition } from "./condition.js";
import { compileExpression, slotOf } from "./expression.js";
import { followOne } from "./follow.js";
import { compileHeld } from "./held-text.js";
import { compileRows, type Note } from "./rows.js";
import { CHARACTERS_PER_ROW, type Getter, NO_ROW, type Run, visit } from "./run.js";

export interface CompiledPlan {
  answer(run: Run): unknown[];
  /** How each list's rows are found. */
  readonly notes: readonly Note[];
}

const compiledPlans = new WeakMap<Plan, CompiledPlan>();

export function compiled(plan: Plan): CompiledPlan {
  return obtain(compiledPlans, plan, compilePlan);
}

function compilePlan(plan: Plan): CompiledPlan {
  const notes: Note[] = [];
  const lists = plan.lists.map((list) => compileList(list, notes));
  const [only] = lists as [Getter<unknown[]>];
  return {
    notes,
    answer: lists.length === 1 ? (run) => only(NO_ROW, run) : (run) => lists.map((list) => list(NO_ROW, run)),
  };
}

function compileList({ rows, select }: List, notes: Note[]): Getter<unknown[]> {
  const [find, show] = [compileRows(rows, notes), compileSelection(select, notes)];
  const cells = cellsIn(select);
  return (parent, run) => {
    const found = find(parent, run);
    run.meter.hold(found.length * cells * SIZE_OF_A_VALUE);
    return found.map((row) => {
      visit(run);
      return show(row, run);
    });
  };
}

function cellsIn(selection: Selection): number {
  if (selection.kind === "tuple") return selection.items.reduce((sum, item) => sum + cellsIn(item), 1);
  return selection.kind === "object" ? 1 + selection.fields.length : 1;
}

function copyOut(json: Json, run: Run): Json {
  if (run.meter.bounds !== UNBOUNDED) {
    const size = sizeOf(json);
    run.meter.hold(size);
    visit(run, size / CHARACTERS_PER_ROW);
  }
  return cloneJson(json);
}

function compileSelection(selection: Selection, notes: Note[]): Getter<unknown> {
  const unit = new CodeUnit();
  const call = (get: Getter<unknown>): Code => `${unit.refer(get)}(row,run)`;
  const codeOf = (part: Selection): Code => {
    switch (part.kind) {
      case "value": {
        const slot = slotOf(part.of);
        const code = slot === undefined ? call(compileHeld(part.of)) : `row[${slot}]`;
        return part.of.type === "json" ? `${unit.refer(copyOut)}(${code},run)` : code;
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
      case "either":
        return `(${part.of.map(codeOf).join("??")})`;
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

function compileOne({ relationship, where, select }: Selection & { kind: "one" }, notes: Note[]): Getter<unknown> {
  const [follow, show] = [followOne(relationship), compileSelection(select, notes)];
  const test = where === ALWAYS ? undefined : compileCondition(where);
  return (row, run) => {
    const related = follow(row, run);
    return related && (test === undefined || test(related, run)) ? show(related, run) : null;
  };
}
