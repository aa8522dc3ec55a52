// The pass that makes a plan read only what a policy allows. The policy's own conditions are added as they are.

import { obtain } from "../base/maps.js";
import { derivedRelationship, hopOver, walkOf } from "../model/derived.js";
import type { Column, Hop, Relationship, Resource } from "../model/model.js";
import { ALWAYS, all, any, isNull, not, nullOf, ownColumn, related } from "../model/nodes.js";
import { withOperands } from "../model/over-path.js";
import type { Aggregate, Condition, Expression, List, Rows, Selection, Source } from "../model/plan.js";
import type { Access } from "./access.js";

/** The type of the current row. Undefined for a row that is sure to be readable, such as a group. */
type At = Resource | undefined;

export class Restriction {
  /** A backend works out an expression once if `order` and `select` share it, so they go on sharing it. */
  private readonly expressions = new Map<Expression, Expression>();

  private readonly relationships = new Map<Relationship, Relationship>();

  constructor(private readonly access: Access) {}

  list({ rows, select }: List): List {
    return { rows: this.rows(rows), select: this.selection(select, typeOf(rows.source)) };
  }

  /** The row is readable, and meets the condition. */
  readableAnd(where: Condition, resource: Resource): Condition {
    return all([this.access.readable(resource), this.condition(where, resource)]);
  }

  selection(part: Selection, at: At): Selection {
    switch (part.kind) {
      case "text":
        return part;
      case "value":
        return { ...part, of: this.expression(part.of, at) };
      case "ref":
        return { ...part, id: this.expression(part.id, at) };
      case "object":
        return { ...part, fields: part.fields.map(([key, field]) => [key, this.selection(field, at)]) };
      case "tuple":
        return { ...part, items: part.items.map((item) => this.selection(item, at)) };
      case "one": {
        const { target } = part.relationship;
        return {
          ...part,
          relationship: this.relationship(part.relationship),
          where: this.readableAnd(part.where, target),
          select: this.selection(part.select, target),
        };
      }
      case "either":
        return { ...part, of: part.of.map((each) => this.selection(each, at)) };
      case "many":
      case "first":
        return { ...part, list: this.list(part.list) };
    }
  }

  // A column is tested beside its guard, not through it, so that its index can still be used.
  condition(part: Condition, at: At): Condition {
    switch (part.kind) {
      case "all":
      case "any":
        return (part.kind === "all" ? all : any)(part.of.map((inner) => this.condition(inner, at)));
      case "not":
        return not(this.condition(part.of, at));
      case "related":
        return related([this.relationship(part.relationship)], this.readableAnd(part.where, part.relationship.target));
      case "search": {
        const shown = { ...part, of: part.of.map((text) => this.expression(text, at)) };
        // An index holds masked texts too, so it finds every match and some more.
        return part.of.some((text) => this.isMasked(text)) ? all([part, shown]) : shown;
      }
      case "isNull": {
        const [guard, value] = this.operand(part.value, at);
        return any([not(guard), isNull(value)]);
      }
      case "compare": {
        const [[leftGuard, left], [rightGuard, right]] = [this.operand(part.left, at), this.operand(part.right, at)];
        return all([leftGuard, rightGuard, { ...part, left, right }]);
      }
      case "oneOf":
      case "contains":
      case "like":
      case "matches":
      case "holds": {
        const [guard, value] = this.operand(part.value, at);
        return all([guard, { ...part, value }]);
      }
    }
  }

  private rows(rows: Rows): Rows {
    const at = typeOf(rows.source);
    return {
      ...rows,
      source: this.source(rows.source),
      where: at ? this.readableAnd(rows.where, at) : this.condition(rows.where, at),
      order: rows.order.map((key) => ({ ...key, value: this.expression(key.value, at) })),
    };
  }

  private source(source: Source): Source {
    if (source.kind === "related") return { ...source, relationship: this.relationship(source.relationship) };
    if (source.kind !== "groups") return source;
    const at = typeOf(source.input.source);
    return {
      kind: "groups",
      input: this.rows(source.input),
      keys: source.keys.map((key) => this.expression(key, at)),
      aggregates: source.aggregates.map((aggregate) => this.aggregate(aggregate, at)),
    };
  }

  private aggregate(aggregate: Aggregate, at: At): Aggregate {
    const { via, where, value } = aggregate;
    const end = via.at(-1)?.target;
    return {
      ...aggregate,
      via: via.map((step) => this.relationship(step)),
      onTheWay: via.slice(0, -1).map(({ target }) => this.access.readable(target)),
      where: end ? this.readableAnd(where, end) : this.condition(where, at),
      value: this.expression(value, end ?? at),
      order: aggregate.order?.map((key) => ({ ...key, value: this.expression(key.value, end ?? at) })),
    };
  }

  expression(value: Expression, at: At): Expression {
    return obtain(this.expressions, value, () => {
      const [guard, yes] = this.operand(value, at);
      return guard === ALWAYS ? yes : { kind: "if", type: value.type, test: guard, yes, no: nullOf(value.type) };
    });
  }

  /** Gives a value, and what has to hold for it not to count as null. */
  private operand(value: Expression, at: At): readonly [guard: Condition, value: Expression] {
    if (value.kind !== "column") return [ALWAYS, this.computed(value, at)];
    const column = value.via.some(({ derivation }) => derivation)
      ? { ...value, via: value.via.map((step) => this.relationship(step)) }
      : value;
    return [this.shows(column), column];
  }

  private computed(value: Exclude<Expression, { kind: "column" }>, at: At): Expression {
    const of = (inner: Expression): Expression => this.expression(inner, at);
    switch (value.kind) {
      case "if":
        return { ...value, test: this.condition(value.test, at), yes: of(value.yes), no: of(value.no) };
      case "aggregate":
        return { ...value, of: this.aggregate(value.of, at) };
      case "concat":
      case "arithmetic": {
        // A database may test a row before the policy has ruled it out. An overflow or too long a text there would tell its values.
        const test = at ? this.access.readable(at) : ALWAYS;
        const within = (part: Expression): Expression =>
          part.kind === "arithmetic" ? { ...part, left: within(part.left), right: within(part.right) } : of(part);
        const yes = value.kind === "arithmetic" ? within(value) : { ...value, of: value.of.map(of) };
        return test === ALWAYS ? yes : { kind: "if", type: value.type, test, yes, no: nullOf(value.type) };
      }
      default:
        return withOperands(value, of);
    }
  }

  /** A derived relationship leads only over readable rows, and links to them. Whoever follows it tests its last row. */
  private relationship(given: Relationship): Relationship {
    const { derivation, target } = given;
    if (!derivation) return given;
    return obtain(this.relationships, given, () => {
      const { hops, repeats, where } = derivation.kind === "walk" ? derivation : walkOf([hopOver(given)]);
      const kept = hops.map((hop, i) => this.hop(hop, repeats || i < hops.length - 1));
      const isAsItWas =
        derivation.kind === "join" && kept.every(({ before, after }) => before === ALWAYS && after === ALWAYS);
      return isAsItWas ? given : derivedRelationship(given, walkOf(kept, repeats, this.condition(where, target)));
    });
  }

  private hop({ relationship, after }: Hop, goesOn: boolean): Hop {
    const { derivation, target } = relationship;
    const { own = [], other = [] } = derivation?.kind === "join" ? derivation : {};
    const areShown = (columns: readonly Column[]): Condition =>
      all(columns.map((column) => this.shows({ kind: "column", type: column.type, via: [], column })));
    return {
      before: areShown(own),
      relationship: derivation?.kind === "walk" ? this.relationship(relationship) : relationship,
      after: all([goesOn ? this.access.readable(target) : ALWAYS, areShown(other), this.condition(after, target)]),
    };
  }

  private isMasked(value: Expression): boolean {
    const column = ownColumn(value);
    return column !== undefined && this.access.unmasked(column) !== ALWAYS;
  }

  /** Every resource on the way to the column is readable, and the last doesn't mask it. */
  private shows(value: Expression & { kind: "column" }): Condition {
    return pathTo(value).reduceRight((further, relationship) => {
      const where = all([this.access.readable(relationship.target), further]);
      return where === ALWAYS ? ALWAYS : related([relationship], where);
    }, this.access.unmasked(value.column));
  }
}

function typeOf(source: Source): At {
  if (source.kind === "groups") return undefined;
  return source.kind === "resource" ? source.resource : source.relationship.target;
}

/** A foreign key is its target's id, so it leads there too, unless it is part of its own row's id. */
function pathTo({ via, column }: Expression & { kind: "column" }): readonly Relationship[] {
  const stored = column.folds ?? column;
  const { foreignKey } = stored;
  return foreignKey && !foreignKey.table.key.includes(stored) ? [...via, foreignKey.relationship] : via;
}
