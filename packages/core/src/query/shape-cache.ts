import type { Path } from "../base/errors.js";
import { checkExpansion } from "../input/expansion.js";
import type { Limits } from "../input/limits.js";
import { isPlainObject } from "../input/objects.js";
import type { Values } from "../model/plan.js";
import { Unfit } from "../values/value.js";
import { Operands, type Reader } from "./operands.js";

const MOST_SHAPES = 1000;
const MOST_NODES = 200_000;

const OBJECT = Symbol("object");
const LIST = Symbol("list");
const END = Symbol("end");
const OTHER = Symbol("other");

export interface Prepared<T> {
  readonly parsed: T;
  readonly values: unknown[];
}

interface Shape<T> {
  readonly parsed: T;
  /** For each parameter: which operand, in the order of the walk, and how to read it. */
  readonly parameters: readonly { readonly operand: number; readonly read: Reader }[];
}

/** A place in the trie of known shapes. The first edge is kept inline, since most nodes have only one. */
class Node<T> {
  token: unknown = OTHER;
  next: Node<T> | undefined = undefined;
  others: Map<unknown, Node<T>> | undefined = undefined;
  /** The edge for any value that the parser took out as an operand. */
  operand: Node<T> | undefined = undefined;
  /** The shapes that end here. They differ in what their readers accept. */
  shapes: Shape<T>[] | undefined = undefined;

  step(token: unknown): Node<T> | undefined {
    return this.token === token ? this.next : this.others?.get(token);
  }
}

/**
 * Parses each shape of input once. An input's shape is all of it but the operands, which the parser
 * points out. A known shape costs one walk through the input, which also gathers the operands.
 * Anything unexpected, a bad value included, goes to the parser, so errors have one source.
 */
export class ShapeCache<T> {
  private root = new Node<T>();
  private shapes = 0;
  private nodes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly parse: (input: unknown, operands: Operands) => T,
  ) {}

  /** The `given` values come before the input's own. Every call gives the same number of them. */
  prepare(input: unknown, given?: Values): Prepared<T> {
    const operands: unknown[] = [];
    const shapes = follow(this.root, input, operands)?.shapes;
    if (shapes !== undefined) {
      for (const shape of shapes) {
        const values = readOperands(shape, operands, given ? [...given] : []);
        if (values) return { parsed: shape.parsed, values };
      }
    }
    return this.learn(input, given ?? []);
  }

  private learn(input: unknown, given: Values): Prepared<T> {
    checkExpansion(input, []);
    const operands = new Operands(this.limits, given.length);
    const parsed = operands.finish(() => this.parse(input, operands));
    if (this.shapes >= MOST_SHAPES || this.nodes >= MOST_NODES)
      [this.root, this.shapes, this.nodes] = [new Node(), 0, 0];

    const positions = new Map(operands.sources.map(({ path = null }) => [JSON.stringify(path), -1]));
    const end = this.record(this.root, input, [], positions, { count: 0 });
    const parameters = operands.sources.map(({ path = null, read }) => ({
      operand: positions.get(JSON.stringify(path)) as number,
      read,
    }));
    end.shapes ??= [];
    end.shapes.push({ parsed, parameters });
    this.shapes++;
    return { parsed, values: [...given, ...operands.values] };
  }

  private record(
    from: Node<T>,
    input: unknown,
    path: Path,
    positions: Map<string, number>,
    seen: { count: number },
  ): Node<T> {
    const place = JSON.stringify(path);
    if (positions.has(place)) {
      positions.set(place, seen.count++);
      from.operand ??= this.newNode();
      return from.operand;
    }
    const token = tokenOf(input);
    let node = this.extend(from, token);
    if (token !== OBJECT && token !== LIST) return node;
    const entries = token === LIST ? [...(input as unknown[]).entries()] : Object.entries(input as object);
    for (const [key, value] of entries) {
      node = this.record(token === LIST ? node : this.extend(node, key), value, [...path, key], positions, seen);
    }
    return this.extend(node, END);
  }

  private extend(from: Node<T>, token: unknown): Node<T> {
    const known = from.step(token);
    if (known) return known;
    const node = this.newNode();
    if (from.next) from.others = (from.others ?? new Map()).set(token, node);
    else [from.token, from.next] = [token, node];
    return node;
  }

  private newNode(): Node<T> {
    this.nodes++;
    return new Node();
  }
}

function tokenOf(input: unknown): unknown {
  if (typeof input !== "object" || input === null) return input;
  return Array.isArray(input) ? LIST : isPlainObject(input) ? OBJECT : OTHER;
}

function follow<T>(from: Node<T>, input: unknown, operands: unknown[]): Node<T> | undefined {
  const token = tokenOf(input);
  let node = from.step(token);
  if (node === undefined) {
    operands.push(input);
    return from.operand;
  }
  if (token === OBJECT) {
    for (const key in input as object) {
      node = node.step(key);
      node = node && follow(node, (input as Record<string, unknown>)[key], operands);
      if (node === undefined) return undefined;
    }
  } else if (token === LIST) {
    for (const item of input as unknown[]) {
      node = follow(node, item, operands);
      if (node === undefined) return undefined;
    }
  } else {
    return node;
  }
  return node.step(END);
}

function readOperands<T>(
  { parameters }: Shape<T>,
  operands: readonly unknown[],
  values: unknown[],
): unknown[] | undefined {
  for (const { operand, read } of parameters) {
    const value = read(operands[operand]);
    if (value instanceof Unfit) return undefined;
    values.push(value);
  }
  return values;
}
