import type { VNode } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { Browse } from "../browse/browse.js";
import { type View, view } from "../data/address.js";
import { outline, types } from "../data/schema.js";
import { Diagram } from "../diagram/diagram.js";
import { ChangeBar } from "../edit/review.js";
import { Button, Empty, Problem } from "../parts/controls.js";
import { QueryPage } from "../query/query-page.js";
import { Sidebar } from "./sidebar.js";
import "./shell.css";

export function App(): VNode {
  const [firstType = ""] = types.keys();
  const current = view.value.page === "browse" && !view.value.type ? { ...view.value, type: firstType } : view.value;
  const name = current.page === "browse" ? current.type : current.page;
  const [showsMenu, setShowsMenu] = useState(false);
  useEffect(() => {
    document.title = `${name} · ${outline.title} · Espalier Studio`;
    setShowsMenu(false);
  }, [view.value]);
  return (
    <div class={`app ${showsMenu ? "with-menu" : ""}`}>
      <div class="top-bar">
        <Button look="bare" icon={showsMenu ? "close" : "menu"} label="Menu" onClick={() => setShowsMenu(!showsMenu)} />
        <strong>{outline.title}</strong>
      </div>
      <Sidebar current={current} />
      <main>
        <Page key={`${current.page} ${name}`} current={current} />
        <ChangeBar />
      </main>
    </div>
  );
}

function Page({ current }: { current: View }): VNode {
  const [error, reset] = useErrorBoundary();
  useEffect(() => error && reset(), [view.value]);
  if (error) return <Problem error={error} />;
  if (current.page === "query") return <QueryPage text={current.text} />;
  if (current.page === "schema") return <Diagram />;
  const type = types.get(current.type);
  if (type) return <Browse type={type} view={current} />;
  return types.size > 0 ? (
    <Empty title={`There is no type "${current.type}"`} />
  ) : (
    <Empty title="This database has no tables yet">Make some with espalier import, or espalier migrate.</Empty>
  );
}
