import type { VNode } from "preact";
import type { BrowseView } from "../data/address.js";
import { isLive, type Loaded, revision } from "../data/loading.js";
import { PAGE_SIZES } from "../data/queries.js";
import { counted } from "../data/values.js";
import { Button } from "../parts/controls.js";

interface Props {
  readonly total: Loaded<number>;
  readonly size: number;
  readonly isFirst: boolean;
  readonly previous: Partial<BrowseView> | undefined;
  readonly next: Partial<BrowseView> | undefined;
  readonly onChange: (part: Partial<BrowseView>) => void;
}

export function StatusBar({ total, size, isFirst, previous, next, onChange }: Props): VNode {
  return (
    <footer class="status">
      <span role="status">
        {total.isLoading ? "Counting…" : total.value === undefined ? "" : counted(total.value, "row")}
      </span>
      <label class="live">
        <input
          type="checkbox"
          checked={isLive.value}
          onChange={() => {
            isLive.value = !isLive.value;
          }}
        />
        Live
      </label>
      <Button look="bare" icon="refresh" label="Refresh" onClick={() => revision.value++} />
      <span class="spacer" />
      <select
        aria-label="Rows on a page"
        value={size}
        onChange={({ currentTarget }) => onChange({ size: Number(currentTarget.value) })}
      >
        {[...new Set([...PAGE_SIZES, size])].map((each) => (
          <option key={each} value={each}>
            {each} a page
          </option>
        ))}
      </select>
      <Button look="bare" icon="first" label="First page" disabled={isFirst} onClick={() => onChange({})} />
      <Button
        look="bare"
        icon="left"
        label="Previous page"
        disabled={!previous}
        onClick={() => onChange(previous ?? {})}
      />
      <Button look="bare" icon="right" label="Next page" disabled={!next} onClick={() => onChange(next ?? {})} />
    </footer>
  );
}
