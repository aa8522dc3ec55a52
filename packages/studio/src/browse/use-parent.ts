import type { BrowseView } from "../data/address.js";
import { revision, useLoaded } from "../data/loading.js";
import { selectAll } from "../data/queries.js";
import { fieldNamed, isLink, type Link, labelOf, types } from "../data/schema.js";
import { browsing, type Row } from "../data/server.js";
import { type Subject, subjectOf } from "../edit/staged.js";

/** The resource whose relationship the view follows. */
interface Parent {
  readonly subject: Subject;
  readonly id: unknown;
  readonly label: string;
  readonly link: Link;
}

export function useParent({ from }: BrowseView): Parent | undefined {
  const type = types.get(from?.[0] ?? "");
  const link = fieldNamed(type, from?.[2]);
  const load = async (signal: AbortSignal): Promise<Row | null> =>
    type ? browsing.query({ type: type.name, id: from?.[1], select: selectAll(type) }, { signal }) : null;
  const { value: row, isLoading } = useLoaded(from ?? null, load, revision.value);
  return type && isLink(link) && row && !isLoading
    ? { link, subject: subjectOf(type, row), id: from?.[1], label: labelOf(type, row) }
    : undefined;
}
