// The only place that turns text into code. An object literal with fixed keys is several times
// faster to build than one filled in by a loop. Names enter the text only through `literal`.
import { interpret } from "./interpret.js";

/** JavaScript source for one expression. */
export type Code = string;

export function literal(text: string): Code {
  return JSON.stringify(text);
}

export function objectCode(fields: readonly (readonly [key: string, value: Code])[]): Code {
  // Written plainly, this one key would set the prototype.
  const keyCode = (key: string): Code => (key === "__proto__" ? `[${literal(key)}]` : literal(key));
  return `({${fields.map(([key, value]) => `${keyCode(key)}:${value}`).join(",")}})`;
}

let isForbidden = false;

/** Undefined where that is forbidden, as by a page's policy. Some runtimes allow it only at first. */
function functionOf(names: readonly string[], body: string): ((...values: unknown[]) => unknown) | undefined {
  try {
    return isForbidden ? undefined : (new Function(...names, body) as () => unknown);
  } catch (error) {
    if ((error as Error).name === "SyntaxError" || (error as Error).name === "RangeError") throw error;
    isForbidden = true;
    return undefined;
  }
}

export function canGenerateCode(): boolean {
  return functionOf([], "") !== undefined;
}

/** Collects the values that some code refers to, and then runs the code. That has to keep to the forms that `interpret` knows. */
export class CodeUnit {
  private readonly values: unknown[] = [];

  refer(value: unknown): Code {
    const known = this.values.indexOf(value);
    return `$${known >= 0 ? known : this.values.push(value) - 1}`;
  }

  evaluate<T>(code: Code): T {
    const names = this.values.map((_, i) => `$${i}`);
    const run = functionOf(names, `"use strict";return ${code};`);
    return (run ? run(...this.values) : interpret(code, this.values)) as T;
  }
}
