import type { LiveQuery } from "espalier";
import { useEffect, useState } from "react";

/** A live query's latest result, which is undefined until the first has come. */
export function useLive<Result>(live: LiveQuery<Result>, onError: (error: unknown) => void): Result | undefined {
  const [result, setResult] = useState<Result>();
  useEffect(() => live.subscribe(setResult, onError), [live, onError]);
  return result;
}
