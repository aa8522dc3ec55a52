// From this folder, in a checkout that is built: npm install --install-links && npm start
import { skip } from "espalier";
import { type ReactNode, StrictMode, useMemo, useState } from "react";
import { createRoot } from "react-dom/client";
import { store } from "./store.js";
import { useLive } from "./use-live.js";

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Notes(): ReactNode {
  const [search, setSearch] = useState("");
  const [error, setError] = useState<unknown>();
  const live = useMemo(
    () =>
      store.watch({
        type: "notes",
        where: { $search: search.trim() || skip },
        order: [{ pinned: "desc" }, { createdAt: "desc" }],
        limit: 200,
      }),
    [search],
  );
  const notes = useLive(live, setError);
  const save = (write: Promise<unknown>): Promise<void> => write.then(() => setError(undefined), setError);

  return (
    <>
      <header>
        <h1>Notes</h1>
        <input
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </header>
      <form action={(form) => save(store.create("notes", { text: String(form.get("text")) }))}>
        <input name="text" aria-label="New note" placeholder="Write a note" autoComplete="off" required />
        <button type="submit">Add</button>
      </form>
      {error !== undefined && <p role="alert">{String(error)}</p>}
      {notes?.length === 0 && (
        <p>{search ? "No note has these words." : "No notes yet. They stay in this browser, and show in every tab."}</p>
      )}
      <ul>
        {notes?.map(({ id, text, pinned, createdAt }) => (
          <li key={id}>
            <div>
              {text}
              <time dateTime={createdAt}>{TIME.format(new Date(createdAt))}</time>
            </div>
            <button
              type="button"
              aria-label={`Pin ${text}`}
              aria-pressed={pinned}
              onClick={() => save(store.update("notes", { id, pinned: !pinned }))}
            >
              Pin
            </button>
            <button type="button" aria-label={`Delete ${text}`} onClick={() => save(store.delete("notes", id))}>
              Delete
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

createRoot(document.getElementById("notes") as HTMLElement).render(
  <StrictMode>
    <Notes />
  </StrictMode>,
);
