import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { go, hrefOf, type View } from "../data/address.js";
import { counts } from "../data/counts.js";
import { outline, types } from "../data/schema.js";
import { counted } from "../data/values.js";
import { Button, Dialog } from "../parts/controls.js";
import { focusGrid } from "../parts/grid.js";
import { Icon } from "../parts/icon.js";
import { useShortcut, withControl } from "../parts/keys.js";
import { switchTheme } from "../parts/theme.js";

const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });

export function Sidebar({ current }: { current: View }): VNode {
  const [sought, setSought] = useState("");
  const [showsSkipped, setShowsSkipped] = useState(false);
  const [finder, list] = [useRef<HTMLInputElement>(null), useRef<HTMLElement>(null)];
  const found = [...types.values()].filter(({ name }) => name.toLowerCase().includes(sought.trim().toLowerCase()));
  const shown = found.find(({ name }) => current.page === "browse" && name === current.type);
  useShortcut(withControl("k"), () => finder.current?.select());

  /** The list is one stop for Tab, however long it is. */
  function onKeyDown(event: KeyboardEvent): void {
    const stops = [finder.current, ...(list.current?.querySelectorAll("a") ?? [])];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const best = found.find(({ name }) => name.toLowerCase() === sought.trim().toLowerCase()) ?? found[0];
    if (step) stops[stops.indexOf(event.target as never) + step]?.focus();
    else if (event.key === "Enter" && event.target === finder.current && best) {
      finder.current?.blur();
      focusGrid();
      setSought("");
      go({ page: "browse", type: best.name });
    } else return;
    event.preventDefault();
  }

  return (
    <div class="sidebar">
      <header>
        <img src="icon.svg" alt="" width={28} height={28} />
        <div>
          <strong>{outline.title}</strong>
          <small>
            {outline.kind} · {outline.canWrite ? "read and write" : "read-only"}
          </small>
        </div>
      </header>
      <nav aria-label="Tools">
        <a href={hrefOf({ page: "query" })} aria-current={current.page === "query" && "page"}>
          <Icon name="code" />
          <span>Query</span>
        </a>
        <a href={hrefOf({ page: "schema" })} aria-current={current.page === "schema" && "page"}>
          <Icon name="diagram" />
          <span>Schema</span>
        </a>
      </nav>
      <label class="search">
        <Icon name="search" />
        <input
          ref={finder}
          type="search"
          aria-label="Find a type"
          placeholder="Find a type"
          value={sought}
          onInput={({ currentTarget }) => setSought(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <kbd>Ctrl K</kbd>
      </label>
      <nav ref={list} class="types" aria-label="Types" onKeyDown={onKeyDown}>
        {found.map((type) => (
          <a
            key={type.name}
            href={hrefOf({ page: "browse", type: type.name })}
            aria-current={type === shown && "page"}
            tabIndex={type === (shown ?? found[0]) ? 0 : -1}
          >
            <Icon name={type.isView ? "view" : "table"} />
            <span>{type.name}</span>
            <Count type={type.name} />
          </a>
        ))}
      </nav>
      <footer>
        {outline.skipped.length > 0 ? (
          <button type="button" class="skipped" onClick={() => setShowsSkipped(true)}>
            {counted(outline.skipped.length, "thing")} left out
          </button>
        ) : (
          <small>Espalier Studio</small>
        )}
        <Button look="bare" icon="theme" label="Switch between light and dark" onClick={switchTheme} />
      </footer>
      {showsSkipped && (
        <Dialog title="What the schema leaves out" onClose={() => setShowsSkipped(false)}>
          <div class="dialog-body">
            {outline.skipped.map((line) => (
              <p key={line}>{line}</p>
            ))}
          </div>
        </Dialog>
      )}
    </div>
  );
}

function Count({ type }: { type: string }): VNode {
  const count = counts.get(type)?.value;
  if (typeof count !== "number")
    return (
      <small title={count === null ? "It could not be counted quickly." : undefined}>{count === null && "?"}</small>
    );
  return (
    <small title={counted(count, "row")}>{count < 100_000 ? count.toLocaleString("en") : SHORT.format(count)}</small>
  );
}
