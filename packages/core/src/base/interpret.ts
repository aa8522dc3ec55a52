// Runs the code of result builders where it can't be compiled. It knows only the forms that those are written in.
type Part = (first: unknown, second: unknown) => unknown;
type Callable = (...values: unknown[]) => unknown;

const TOKEN = /"(?:[^"\\]|\\.)*"|===null\?null:|\((?:[a-z]+,)?[a-z]+\)=>|\?\?|\.map\(|[$\w]+|./gs;

/** `$0` stands for the first of the `values`. A function takes two parameters at most, and sees only its own. */
export function interpret(code: string, values: readonly unknown[]): unknown {
  return new Interpreter(code.match(TOKEN) ?? [], values).whole()(undefined, undefined);
}

class Interpreter {
  private position = 0;
  private parameters: readonly string[] = [];
  /** What a part is, where that lets its user skip a call. */
  private readonly constants = new Map<Part, unknown>();
  private readonly cells = new Map<Part, number>();

  constructor(
    private readonly tokens: readonly string[],
    private readonly values: readonly unknown[],
  ) {}

  whole(): Part {
    const part = this.expression();
    return this.position === this.tokens.length ? part : this.refuse();
  }

  private expression(): Part {
    const token = this.tokens[this.position] ?? "";
    if (token.endsWith(")=>")) return this.arrow(token);
    const left = this.chain(this.operand());
    if (this.takes("??")) {
      const right = this.expression();
      return (a, b) => left(a, b) ?? right(a, b);
    }
    if (!this.takes("===null?null:")) return left;
    const otherwise = this.expression();
    return (a, b) => (left(a, b) === null ? null : otherwise(a, b));
  }

  private arrow(head: string): Part {
    const outer = this.parameters;
    this.parameters = head.slice(1, -3).split(",");
    this.position++;
    const body = this.expression();
    this.parameters = outer;
    return this.constant(body);
  }

  private operand(): Part {
    const token = this.tokens[this.position++] ?? "";
    if (token === "(") return this.upTo(")")[0] ?? this.refuse();
    if (token === "{") return this.object();
    if (token === "[") {
      const items = this.upTo("]");
      return (a, b) => items.map((item) => item(a, b));
    }
    if (token === this.parameters[0]) return FIRST;
    if (token === this.parameters[1]) return (_, b) => b;
    if (/^\$\d+$/.test(token)) return this.constant(this.values[Number(token.slice(1))]);
    return /^(?:".|\d+$|(?:true|false|null)$)/s.test(token) ? this.constant(JSON.parse(token)) : this.refuse();
  }

  /** Any calls and places in lists that follow a part. */
  private chain(part: Part): Part {
    if (this.takes("(")) return this.chain(this.call(part, this.upTo(")")));
    if (this.takes(".map(")) {
      const each = this.constantIn(this.upTo(")")) as Callable;
      return this.chain((a, b) => (part(a, b) as unknown[]).map(each));
    }
    if (!this.takes("[")) return part;
    const index = this.constantIn(this.upTo("]")) as number;
    if (part !== FIRST) return this.chain((a, b) => (part(a, b) as unknown[])[index]);
    const cell: Part = (a) => (a as unknown[])[index];
    this.cells.set(cell, index);
    return this.chain(cell);
  }

  private call(callee: Part, args: readonly Part[]): Part {
    const run = this.constantIn([callee]) as Callable;
    const [first, second] = args as [Part, Part];
    const index = this.cells.get(first);
    if (args.length === 1)
      return index === undefined ? (a, b) => run(first(a, b)) : (a) => run((a as unknown[])[index]);
    if (args.length === 2) return (a, b) => run(first(a, b), second(a, b));
    return (a, b) => run(...args.map((arg) => arg(a, b)));
  }

  private object(): Part {
    const [keys, fields]: [string[], Part[]] = [[], []];
    while (!this.takes("}")) {
      keys.push(this.constantIn(this.takes("[") ? this.upTo("]") : [this.operand()]) as string);
      if (!this.takes(":")) this.refuse();
      fields.push(this.expression());
      this.takes(",");
    }
    // A copy has all its keys as its own, `__proto__` too, and setting them changes its shape no more.
    const template = JSON.parse(JSON.stringify(Object.fromEntries(keys.map((key) => [key, null]))));
    const cells = fields.map((field) => this.cells.get(field) ?? -1);
    return (a, b) => {
      const object = { ...template };
      for (let i = 0; i < keys.length; i++) {
        const cell = cells[i] as number;
        object[keys[i] as string] = cell < 0 ? (fields[i] as Part)(a, b) : (a as unknown[])[cell];
      }
      return object;
    };
  }

  private upTo(end: string): Part[] {
    const parts: Part[] = [];
    while (!this.takes(end)) {
      parts.push(this.expression());
      this.takes(",");
    }
    return parts;
  }

  private takes(token: string): boolean {
    const isNext = this.tokens[this.position] === token;
    if (isNext) this.position++;
    return isNext;
  }

  private constant(value: unknown): Part {
    const part = (): unknown => value;
    this.constants.set(part, value);
    return part;
  }

  private constantIn([part]: readonly Part[]): unknown {
    return part && this.constants.has(part) ? this.constants.get(part) : this.refuse();
  }

  private refuse(): never {
    throw new SyntaxError("This code can't be run where code generation is forbidden.");
  }
}

const FIRST: Part = (a) => a;
