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

const TIMES = ["time", "timetz", "interval", "timestamp", "timestamptz"];
const PART_OF_SECOND = /:\d+\.(\d+)|\.(\d+)\s*s/i;

/** For a column, or a list's items, that PostgreSQL would cut or round to the declared size without a word. */
export function keepingSizeOf(baseType: string, type: string): Pick<Codec, "refuses"> {
  const { length, scale } = sizeOf(type);
  if (baseType === "numeric") return keeping(scale);
  if (TIMES.includes(baseType)) return keepingSeconds(length);
  return baseType === "varchar" && length ? keepingCharacters(length) : {};
}

function keepingSeconds(digits = 6): Pick<Codec, "refuses"> {
  return {
    refuses(value) {
      const [, onClock, inWords] = PART_OF_SECOND.exec(value as string) ?? [];
      return /[1-9]/.test((onClock ?? inWords ?? "").slice(digits)) ? `seconds with ${digits} decimals` : undefined;
    },
  };
}

/** PostgreSQL refuses other text that is too long, but cuts trailing spaces off. */
function keepingCharacters(most: number): Pick<Codec, "refuses"> {
  return {
    refuses: (value) =>
      (value as string).length > most && [...(value as string)].length > most ? `${most} characters` : undefined,
  };
}
