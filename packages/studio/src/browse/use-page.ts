import { useEffect, useState } from "preact/hooks";
import type { BrowseView } from "../data/address.js";
import { type Loaded, revision, useLive } from "../data/loading.js";
import { pageQuery } from "../data/queries.js";
import type { Type } from "../data/schema.js";
import { browsing } from "../data/server.js";

interface Unreadable {
  readonly fields: readonly string[];
  readonly error: unknown;
}

/** Follows a page of rows. One stored value that doesn't fit its field fails a whole read, so the page then goes without that field. */
export function usePage(
  type: Type,
  view: BrowseView,
  page: string,
): Loaded<unknown> & { readonly unreadable: Unreadable | undefined } {
  const [found, setFound] = useState<Unreadable & { readonly key: string }>();
  const key = `${page} ${revision.value}`;
  const unreadable = found?.key === key ? found : undefined;
  const loaded = useLive([page, unreadable?.fields], () => pageQuery(type, view, unreadable?.fields ?? []));
  const { error } = loaded;
  useEffect(() => {
    if (!unreadable && (error as { code?: string } | undefined)?.code === "database")
      void unreadableFields(type, view).then((fields) => fields.length > 0 && setFound({ key, fields, error }));
  }, [error]);
  return { ...loaded, unreadable };
}

async function unreadableFields(type: Type, view: BrowseView): Promise<string[]> {
  const others = type.fields
    .filter(({ name, kind }) => kind !== "many" && !type.key.includes(name))
    .map(({ name }) => name);
  const canRead = (names: readonly string[]): Promise<boolean> =>
    browsing
      .query(
        pageQuery(
          type,
          view,
          others.filter((name) => !names.includes(name)),
        ),
      )
      .then(
        () => true,
        () => false,
      );
  async function among(names: string[]): Promise<string[]> {
    if (await canRead(names)) return [];
    const half = Math.floor(names.length / 2);
    return half === 0 ? names : [...(await among(names.slice(0, half))), ...(await among(names.slice(half)))];
  }
  return (await canRead([])) ? among(others) : [];
}
