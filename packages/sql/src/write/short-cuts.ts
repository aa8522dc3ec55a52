// Decides how a write's one statement is run: by itself, in a transaction, or on trial.

import { type Awaitable, type Change, type Changed, holderOf, type Relink, type Values } from "@espalier/core/backend";
import { type Layout, tableIn } from "../layout/layout.js";
import { type RenderedChange, renderChange } from "../render/change.js";
import { renderRelink } from "../render/relink.js";
import { isOnShards } from "../render/shards.js";
import type { Fitting } from "../render/statement.js";
import { changeAtOnce, changeUndoably, relinkAtOnce } from "./one-statement.js";
import { inFirstFormThatRuns } from "./trials.js";
import type { Workbench } from "./workbench.js";

/** `lockTimeout` is given outside a transaction. */
export type Render<Write, Text> = (
  layout: Layout,
  write: Write,
  sample: Values,
  lockTimeout: number | undefined,
) => Text | undefined;

export interface ShortCutBench extends Workbench {
  readonly isInTransaction: boolean;
  change(change: Change, values: Values): Awaitable<Changed | undefined>;
  /** Undefined if one statement won't do. */
  textFor<Write extends Change | Relink, Text extends Fitting>(
    render: Render<Write, Text>,
    write: Write,
    values: Values,
  ): Text | undefined;
}

export function changeInOneStatement(
  bench: ShortCutBench,
  change: Change,
  values: Values,
): Awaitable<Changed | undefined> {
  const isAlone = !bench.isInTransaction;
  if (isAlone && needsTransaction(bench.layout, change))
    return change.checks?.after ? undefined : bench.attempt(async () => bench.change(change, values));
  const rendered = bench.textFor(renderChange, change, values);
  if (!rendered?.accepts(values)) return undefined;
  if (rendered.onShards)
    return inFirstFormThatRuns(bench, rendered.onShards, (form) => runChange(bench, change, form, values, false));
  return runChange(bench, change, rendered, values, isAlone);
}

export function relinkInOneStatement(
  bench: ShortCutBench,
  relink: Relink,
  values: Values,
): Awaitable<Changed | undefined> {
  const isAlone = !bench.isInTransaction;
  const isSharded = isOnShards(bench.layout, [holderOf(relink.relationship)]);
  if (isAlone && isSharded) return bench.attempt(async () => relinkInOneStatement(bench, relink, values));
  const rendered = bench.textFor(renderRelink, relink, values);
  if (rendered && isSharded)
    return inFirstFormThatRuns(bench, [rendered], (form) => relinkAtOnce(bench, relink, form, values, false));
  return rendered && relinkAtOnce(bench, relink, rendered, values, isAlone);
}

/** A user's codec may fail to read the result, and that has to undo the write. Shards take a lock timeout only from a transaction. */
function needsTransaction(layout: Layout, { resource, returning }: Change): boolean {
  const { found, columns } = tableIn(layout, resource);
  return Boolean(found.sharding || (returning && layout.coded?.size && columns.some(({ coder }) => coder)));
}

function runChange(
  bench: Workbench,
  change: Change,
  rendered: RenderedChange,
  values: Values,
  isAlone: boolean,
): Awaitable<Changed> {
  return rendered.isReactive || (change.checks?.mayFail && !isAlone)
    ? changeUndoably(bench, change, rendered, values)
    : changeAtOnce(bench, change, rendered, values, isAlone);
}
