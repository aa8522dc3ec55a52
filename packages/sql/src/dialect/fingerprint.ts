import { hash } from "@espalier/core/backend";

/** A short word that stands for a text. It is part of the stored format. */
export function fingerprint(text: string): string {
  return hash(text).toString(36) + hash(text, text.length).toString(36);
}
