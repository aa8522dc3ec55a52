// The numbers in a column's declared type, as in `varchar(20)` or `numeric(6,2)`.
import { parseDecimal } from "@espalier/core/backend";
import type { Codec } from "@espalier/sql";

export interface Size {
  readonly length?: number;
  /** A negative one rounds to tens, hundreds and so on. */
  readonly scale?: number;
}

export function sizeOf(type: string): Size {
  const [, length, scale] = /\((\d+)(?:,(-?\d+))?\)/.exec(type) ?? [];
  return { ...(length && { length: Number(length) }), ...(scale && { scale: Number(scale) }) };
}

/** For a column that keeps so many digits after the point, of values that may have `most`. It would round the rest without a word. */
export function keeping(kept: number | undefined, most = Infinity): Pick<Codec, "refuses"> {
  if (kept === undefined || kept >= most) return {};
  const need = kept < 0 ? `multiples of 1${"0".repeat(-kept)}` : `${kept} decimals`;
  return {
    refuses(value) {
      const { digits = 0n, scale = 0 } = parseDecimal(value) ?? {};
      return scale <= kept || digits % 10n ** BigInt(scale - kept) === 0n ? undefined : need;
    },
  };
}
