import { useEffect, useState } from "preact/hooks";

const TYPING_PAUSE = 200;

/** The value, once it has stopped changing. */
export function useDelayed<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_PAUSE);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
