const OFFSET_BASIS = 0x811c9dc5;

/** FNV-1a. Cursors and shortened SQL names depend on its exact output. */
export function hash(text: string, seed: number = OFFSET_BASIS): number {
  let state = seed;
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  return state >>> 0;
}
