// The address holds the view, so that Back, a reload and a bookmark all work.
import { signal } from "@preact/signals";
import type { Row } from "./server.js";

export type Filter = readonly [field: string, test: string, text: string];

export interface BrowseView {
  readonly page: "browse";
  readonly type: string;
  /** Only the rows that one resource's relationship leads to. */
  readonly from?: readonly [type: string, id: unknown, field: string] | undefined;
  readonly id?: unknown;
  readonly search?: string | undefined;
  readonly filters?: readonly Filter[] | undefined;
  readonly sort?: readonly [field: string, direction: "asc" | "desc"] | undefined;
  readonly after?: Row | undefined;
  readonly before?: Row | undefined;
  readonly size?: number | undefined;
  /** The id of the row whose panel is open. */
  readonly open?: unknown;
}

export type View =
  | BrowseView
  | { readonly page: "query"; readonly text?: string | undefined }
  | { readonly page: "schema" };

const TEXTS = ["search", "text"];
const isListOf = (length: number, value: unknown): boolean => Array.isArray(value) && value.length === length;
/** People edit addresses. */
const CHECKS = new Map<string, (value: unknown) => boolean>([
  ["from", (value) => isListOf(3, value)],
  ["sort", (value) => isListOf(2, value)],
  [
    "filters",
    (value) =>
      Array.isArray(value) &&
      value.every((filter) => isListOf(3, filter) && filter.every((part: unknown) => typeof part === "string")),
  ],
  ["size", (value) => Number.isInteger(value) && (value as number) > 0 && (value as number) <= 1000],
  ...["id", "open", "after", "before"].map((name) => [name, (value: unknown): boolean => value !== null] as const),
]);

export function hrefOf(view: View): string {
  const { page, type, ...rest } = view as BrowseView;
  const given = Object.entries(rest).filter(([, value]) => value !== undefined && !isListOf(0, value));
  const parameters = new URLSearchParams(
    given.map(([name, value]) => [name, TEXTS.includes(name) ? String(value) : JSON.stringify(value)]),
  );
  return `#/${page}${type ? `/${encodeURIComponent(type)}` : ""}${given.length > 0 ? `?${parameters}` : ""}`;
}

function viewAt(hash: string): View {
  const [, page = "", type = "", query] = /^#\/(\w*)\/?([^?]*)\??(.*)/s.exec(hash) ?? [];
  const entries = [...new URLSearchParams(query)].flatMap(([name, text]) => {
    const value = TEXTS.includes(name) ? text : attempt(() => JSON.parse(text));
    return value !== undefined && (TEXTS.includes(name) || CHECKS.get(name)?.(value)) ? [[name, value]] : [];
  });
  const named =
    page === "query" || page === "schema"
      ? { page }
      : { page: "browse", type: attempt(() => decodeURIComponent(type)) ?? "" };
  return { ...Object.fromEntries(entries), ...named };
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const view = signal(viewAt(location.hash));

addEventListener("popstate", () => {
  view.value = viewAt(location.hash);
});

export function go(next: View, manner: "push" | "replace" = "push"): void {
  history[`${manner}State`](null, "", hrefOf(next));
  view.value = next;
}
