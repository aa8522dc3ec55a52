// Orders new rows, or deleted ones, so that each comes after those that it points to.
import { tokenAt } from "../../model/keys.js";
import type { ForeignKey, Table } from "../../model/model.js";
import { isPending } from "../parse/pending-keys.js";
import type { Draft, Drafts } from "./drafts.js";
import { canBlank, holdMeanwhile, type Interim } from "./handovers.js";

export type ByTable = ReadonlyMap<Table, readonly Draft[]>;

const isOptional = ({ table, columns }: ForeignKey): boolean => columns.every((column) => canBlank(table, column));

/** A circle is broken by a null if it can be, and is otherwise `deferred`. */
export function targetsFirst(
  drafts: Drafts,
  group: ByTable,
  interim: Interim,
  deferred: Set<ForeignKey>,
): [Table, readonly Draft[]][] {
  const targetOf = (draft: Draft, { columns, target }: ForeignKey): Draft | undefined => {
    const other = drafts.in(target).get(tokenAt(draft.stored ?? draft.row, columns));
    return other && (draft.isDeleted ? other.isDeleted : !other.stored) ? other : undefined;
  };
  const blank = (draft: Draft, { columns }: ForeignKey): void => {
    for (const column of columns) holdMeanwhile(interim, draft, column, null);
  };
  const edges = [...group].flatMap(([table, list]) =>
    table.foreignKeys.filter(
      (foreignKey) => group.has(foreignKey.target) && list.some((draft) => targetOf(draft, foreignKey)),
    ),
  );
  const waiting = new Set(group.keys());
  const unmet = (table: Table): ForeignKey[] =>
    edges.filter((edge) => edge.table === table && edge.target !== table && waiting.has(edge.target));

  return Array.from(group, () => {
    const tables = [...waiting];
    const table =
      tables.find((next) => unmet(next).length === 0) ??
      tables.find((next) => unmet(next).every(isOptional)) ??
      (tables[0] as Table);
    const list = group.get(table) ?? [];
    for (const edge of unmet(table)) {
      if (!isOptional(edge)) deferred.add(edge);
      else for (const draft of list) if (targetOf(draft, edge)) blank(draft, edge);
    }
    waiting.delete(table);

    const loops = edges.filter((edge) => edge.table === table && edge.target === table);
    if (loops.length === 0) return [table, list];
    if (list[0]?.isDeleted) {
      // Keys of one column are deleted by one statement, which is checked as a whole.
      if (table.key.length > 1) for (const edge of loops) deferred.add(edge);
      return [table, list];
    }
    const onCircle = (draft: Draft, edge: ForeignKey, other: Draft): void => {
      if (other.key.some(isPending) && isOptional(edge)) blank(draft, edge);
      else if (other !== draft) deferred.add(edge);
    };
    return [table, byDepth(list, loops, targetOf, onCircle)];
  });
}

/** For rows that point within their own table. The walk keeps its own stack, since a chain may be very long. */
function byDepth(
  list: readonly Draft[],
  loops: readonly ForeignKey[],
  targetOf: (draft: Draft, edge: ForeignKey) => Draft | undefined,
  onCircle: (draft: Draft, edge: ForeignKey, other: Draft) => void,
): Draft[] {
  const ON_STACK = -1;
  const depths = new Map<Draft, number>();
  for (const start of list) {
    const stack = depths.has(start) ? [] : [start];
    for (let draft = stack.at(-1); draft; draft = stack.at(-1)) {
      depths.set(draft, ON_STACK);
      const targets = loops.map((edge) => targetOf(draft, edge));
      const unseen = targets.find((other) => other && !depths.has(other));
      if (unseen) {
        stack.push(unseen);
        continue;
      }
      for (const [i, other] of targets.entries())
        if (other && depths.get(other) === ON_STACK) onCircle(draft, loops[i] as ForeignKey, other);
      depths.set(draft, Math.max(0, ...targets.map((other) => (other ? (depths.get(other) as number) + 1 : 0))));
      stack.pop();
    }
  }
  return list.toSorted((a, b) => (depths.get(a) as number) - (depths.get(b) as number));
}
