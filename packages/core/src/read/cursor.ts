// A cursor is a place in an order, as URL-safe text. Its checksum covers the order too, so a damaged
// cursor and one from another order both fail it. It is no signature: the keys are checked like any input.

import { invalidQuery, type Path } from "../base/errors.js";
import { obtain } from "../base/maps.js";
import { isRecord } from "../input/objects.js";
import type { Rows, Values } from "../model/plan.js";
import { hash } from "../values/hash.js";
import { DEFAULT_RULES } from "../values/json.js";
import { readValue } from "../values/read-value.js";
import { type Json, Unfit } from "../values/value.js";
import type { Place } from "./derive.js";

const CHECKSUM_LENGTH = 7;
const MOST_PARTS_IN_FULL = 20_000;

interface Signature {
  readonly structure: number;
  readonly parameters: readonly number[];
}

const signatures = new WeakMap<Rows, Signature>();

export class Cursors {
  private readonly seed: number;

  constructor(
    private readonly rows: Rows,
    values: Values,
  ) {
    const { structure, parameters } = obtain(signatures, rows, signatureOf);
    this.seed = parameters.length === 0 ? structure : hash(JSON.stringify(parameters.map((i) => values[i])), structure);
  }

  write({ side, keys }: Place): string {
    const json = JSON.stringify([side === "after" ? 1 : 0, ...keys]);
    const ascii = json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
    const body = btoa(ascii).replace(/[+/=]/g, (sign) => (sign === "+" ? "-" : sign === "/" ? "_" : ""));
    return body + this.checksum(body);
  }

  read(input: unknown, path: Path): Place | undefined {
    if (input === undefined || input === null) return undefined;
    const place = typeof input === "string" ? this.decode(input) : undefined;
    if (place) return place;
    const hint = 'Pass "next" or "previous" from a page of the same query, unchanged.';
    throw invalidQuery(path, "The cursor is damaged, or belongs to another order.", hint);
  }

  private decode(cursor: string): Place | undefined {
    const body = cursor.slice(0, -CHECKSUM_LENGTH);
    if (cursor !== body + this.checksum(body)) return undefined;
    try {
      const [side, ...given] = JSON.parse(atob(body.replaceAll("-", "+").replaceAll("_", "/"))) as unknown[];
      const keys = this.rows.order.map(({ value }, i) =>
        given[i] === null ? null : readValue(value.type, given[i], DEFAULT_RULES, []),
      );
      if (keys.some((key) => key instanceof Unfit)) return undefined;
      return { side: side === 1 ? "after" : "before", keys: keys as Json[] };
    } catch {
      return undefined;
    }
  }

  private checksum(body: string): string {
    return hash(body, this.seed).toString(36).padStart(CHECKSUM_LENGTH, "0");
  }
}

/** Describes an order by names, so that it is the same in every process, whatever the query filters or selects. */
function signatureOf(rows: Rows): Signature {
  const parameters: number[] = [];
  const places = new Map<object, number>();
  let count = 0;
  const describe = (key: string, part: unknown): unknown => {
    if (typeof part === "number" && ["list", "text", "pattern"].includes(key)) return parameters.push(part);
    if (!isRecord(part)) return part;
    // The rules of stacked policies stand in each other many times over.
    if (++count > MOST_PARTS_IN_FULL && obtain(places, part, () => count) < count) return places.get(part);
    if (part.kind === "parameter") return parameters.push(part.index as number);
    if (part.kind === "groups") return [(part.input as Rows).source, part.keys, part.aggregates];
    return part.folds ? `${part.name}.folded` : (part.name ?? part);
  };
  return { structure: hash(JSON.stringify([rows.source, rows.order], describe)), parameters };
}
