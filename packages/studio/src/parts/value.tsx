import type { VNode } from "preact";
import { type BrowseView, hrefOf } from "../data/address.js";
import { type Link, refOf, type Type } from "../data/schema.js";
import { textOf } from "../data/values.js";
import { Icon } from "./icon.js";

const LONGEST_SHOWN = 300;

/** A value on one line. */
export function Value({ value, isWhole }: { value: unknown; isWhole?: boolean }): VNode {
  if (value === null || value === undefined || value === "")
    return <span class="nothing">{value === "" ? "empty" : "null"}</span>;
  const text = textOf(value);
  return (
    <span class={`value ${typeof value}`}>
      {!isWhole && text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text}
    </span>
  );
}

export function viewOfOne(link: Link, value: unknown): BrowseView {
  const { type, id } = refOf(link, value);
  return { page: "browse", type, id, open: id };
}

export function viewOfMany(owner: Type, id: unknown, link: Link): BrowseView {
  return { page: "browse", type: link.targets[0] as string, from: [owner.name, id, link.name] };
}

/** In a grid the arrow keys reach it, so it is no stop for Tab. */
export function Chip({
  to,
  id,
  label,
  isInGrid,
}: {
  to: BrowseView;
  id?: unknown;
  label: string;
  isInGrid?: boolean;
}): VNode {
  return (
    <a class={`chip ${id === undefined ? "many" : ""}`} href={hrefOf(to)} tabIndex={isInGrid ? -1 : undefined}>
      {id !== undefined && <span class="chip-id">{textOf(id)}</span>}
      {label && <span class="chip-label">{label}</span>}
      <Icon name="arrow" />
    </a>
  );
}
