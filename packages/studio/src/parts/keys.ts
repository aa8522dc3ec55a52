import { useEffect } from "preact/hooks";

/** Runs the action for a key pressed anywhere but in a dialog. */
export function useShortcut(matches: (event: KeyboardEvent) => boolean, action: () => void): void {
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      if (event.defaultPrevented || !matches(event)) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  });
}

export const withControl =
  (key: string) =>
  (event: KeyboardEvent): boolean =>
    event.key === key && (event.ctrlKey || event.metaKey);
