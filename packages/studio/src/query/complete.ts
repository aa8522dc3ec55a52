// Offers the names that fit where the cursor is.
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { describeField, type Field, fieldNamed, isLink, type Type, targetOf, types } from "../data/schema.js";
import { keySource } from "../data/source-text.js";
import { type Frame, walk } from "./places.js";

const CLAUSES = "select where order limit offset after before";
const AGGREGATES = "$count $countDistinct $sum $avg $min $max $list";
const EXPRESSIONS = `${AGGREGATES} $get $add $subtract $multiply $divide $round $abs $floor $ceil $modulo $concat $lower $upper $trim $length $substring $coalesce $if $case $is $datePart $dateTrunc $rank`;
const TESTS = "eq ne in nin exists";

/** The words that can be keys in each part of a query, besides fields. */
const WORDS = {
  query: `type id ids ${CLAUSES} group`,
  subquery: `${CLAUSES} recurse`,
  select: "",
  output: `from ${CLAUSES} ${EXPRESSIONS}`,
  where: "and or not $search",
  test: `${TESTS} gt gte lt lte contains startsWith endsWith like ilike matches ignoreCase has hasAny hasAll`,
  many: "some every none exists count",
  order: "",
  direction: "direction nulls ignoreCase",
  group: `by aggregates ${CLAUSES} group`,
  aggregate: "from value where",
  expression: EXPRESSIONS,
  other: "",
};

interface Scope {
  readonly part: keyof typeof WORDS;
  readonly type: Type | undefined;
  readonly field?: Field | undefined;
}

function fieldAt(type: Type | undefined, path: string): Field | undefined {
  const [first, ...rest] = path.split(".");
  const field = fieldNamed(type, first);
  return rest.length > 0 && isLink(field) ? fieldAt(targetOf(field), rest.join(".")) : field;
}

/** The scope of a key's value. `isList` says whether that is a list. */
function within({ part, type: given }: Scope, key: string, frame: Frame, isList: boolean): Scope {
  const from = fieldAt(given, frame.entries.get("from") ?? "");
  const type = isLink(from) && key !== "from" ? targetOf(from) : given;
  const field = fieldAt(type, key);
  if (part === "where") {
    if (["and", "or", "not"].includes(key)) return { part, type };
    if (key.startsWith("$")) return { part: "expression", type };
    return isLink(field)
      ? { part: field.kind === "one" ? "where" : "many", type: targetOf(field) }
      : { part: "test", type, field };
  }
  if (part === "many") return key === "count" ? { part: "test", type } : { part: "where", type };
  if (part === "order") return { part: "direction", type };
  if (part === "select")
    return isLink(field) ? { part: isList ? "select" : "subquery", type: targetOf(field) } : { part: "output", type };
  if (key === "select" || key === "by" || key === "aggregates" || key === "value" || key === "$get" || key === "from")
    return { part: "select", type };
  if (key === "where" || key === "if" || key === "$is") return { part: "where", type };
  if (key === "order" || key === "after" || key === "before") return { part: "order", type };
  if (key === "group") return { part: "group", type };
  if (AGGREGATES.split(" ").includes(key)) return { part: "aggregate", type };
  return { part: part === "output" || part === "expression" ? "expression" : "other", type };
}

const words = (list: string): Completion[] =>
  list
    .split(" ")
    .filter(Boolean)
    .map((label) => ({ label, type: "keyword" }));

/** After a dot, those of the type that the path leads to. */
function fields(type: Type | undefined, typed: string): Completion[] {
  const start = typed.slice(0, typed.lastIndexOf(".") + 1);
  const link = fieldAt(type, start.slice(0, -1));
  const owner = start === "" ? type : isLink(link) ? targetOf(link) : undefined;
  return (
    owner?.fields.map((field) => ({
      label: start + field.name,
      detail: describeField(field),
      type: isLink(field) ? "class" : "property",
      boost: 1,
    })) ?? []
  );
}

function optionsAt(frames: readonly Frame[], root: Type | undefined, typed: string): Completion[] {
  let [scope, tested]: [Scope, Field | undefined] = [{ part: "query", type: root }, undefined];
  for (const [i, frame] of frames.entries()) {
    if (frame.isList || frame.awaitsKey) continue;
    scope = within(scope, String(frame.step), frame, frames[i + 1]?.isList === true);
    tested = scope.field ?? tested;
  }
  const last = frames.at(-1);
  const { part, type } = scope;
  if (last?.awaitsKey) {
    const named = part === "select" || part === "where" || part === "order" ? fields(type, typed) : [];
    return [...named, ...words(WORDS[part])].filter(({ label }) => !last.entries.has(label));
  }
  if (frames.length === 1 && last?.step === "type")
    return Array.from(types.keys(), (label) => ({ label, type: "class" }));
  if (part === "direction" || last?.step === "direction") return words("asc desc");
  if (last?.step === "nulls") return words("first last");
  if (tested?.kind === "attribute") return tested.choices?.map((label) => ({ label, type: "enum" })) ?? [];
  return part === "select" || part === "output" || part === "aggregate" ? fields(type, typed) : [];
}

export function complete(context: CompletionContext): CompletionResult | null {
  const text = context.state.doc.toString();
  const word = context.matchBefore(/[\p{L}\p{N}_$.]*/u) as { from: number; text: string };
  const isQuoted = /["']/.test(text[word.from - 1] ?? "");
  const opensQuote = isQuoted && /(?:^|[\s{[:,])$/.test(text.slice(0, word.from - 1).slice(-1));
  if (isQuoted !== opensQuote || (word.text === "" && !isQuoted && !context.explicit)) return null;
  let root: Type | undefined;
  walk(text, (frames, _, isKey) => {
    if (frames.length === 1 && !isKey) root = types.get(frames[0]?.entries.get("type") ?? "");
  });
  const frames = walk(text.slice(0, word.from - Number(isQuoted)));
  const isKey = frames.at(-1)?.awaitsKey === true;
  const hasColon = /^\s*:/.test(text.slice(context.pos));
  const written = (label: string): string =>
    isQuoted ? label : isKey ? keySource(label) + (hasColon ? "" : ": ") : JSON.stringify(label);
  return {
    from: word.from,
    options: optionsAt(frames, root, word.text).map((option) => ({ ...option, apply: written(option.label) })),
  };
}
