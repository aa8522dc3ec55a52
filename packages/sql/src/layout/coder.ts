import {
  type Column,
  cloneJson,
  EspalierError,
  isBytes,
  isDecimalType,
  type Json,
  quoted,
  readValue,
  STORED_RULES,
  toBase64,
  Unfit,
  type ValueType,
} from "@espalier/core/backend";
import type { Codec } from "../dialect/codecs.js";
import type { ColumnCodec } from "../settings/store-config.js";

/** A user's codec, between an attribute's values and those of the type that its column holds. */
export interface Coder {
  toStored(value: Json): Json;
  fromStored(stored: Json): Json;
}

export function coderFor(codec: ColumnCodec, { name, type }: Column, storedType: ValueType, place: string): Coder {
  const through = (step: "write" | "read", given: unknown, wanted: ValueType): Json => {
    const failure = (what: string, cause?: unknown, hint?: string): EspalierError =>
      new EspalierError(
        step === "write" ? "invalid_resource" : "database",
        `The "${step}" of the codec for ${quoted(name)} ${what}`,
        { cause, hint },
      );
    let made: unknown;
    try {
      made = codec[step](given as never);
    } catch (cause) {
      throw failure("failed.", cause, 'See "cause".');
    }
    const value = readValue(wanted, isBytes(made) && wanted === "bytes" ? toBase64(made) : made, STORED_RULES, []);
    if (!(value instanceof Unfit)) return value;
    if (step === "read") throw failure(`gave what its attribute can't hold. ${value.message}`);
    throw failure(
      `gave what ${quoted(place)} can't hold. ${value.message}`,
      undefined,
      "To create a column of another type than text, use columnTypeOverrides.",
    );
  };
  return {
    toStored: (value) => (value === null ? null : through("write", cloneJson(value), storedType)),
    fromStored: (stored) => (stored === null ? null : through("read", asGiven(stored, storedType), type)),
  };
}

/** As a driver would give it. */
function asGiven(stored: Json, type: ValueType): unknown {
  if (type === "bytes") return Uint8Array.from(atob(stored as string), (byte) => byte.charCodeAt(0));
  if (!isDecimalType(type)) return stored;
  return Number.isSafeInteger(Number(stored)) ? Number(stored) : BigInt(stored as string);
}

/** The column's own codec, for values that go through a coder first. */
export function behindCoder({ storedAs, read, write, readsAs, refuses }: Codec, coder: Coder): Codec {
  return { storedAs, read, write, readsAs, ...(refuses && { refuses: (value) => refuses(coder.toStored(value)) }) };
}
