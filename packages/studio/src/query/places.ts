// Finds one's way in a query's text, which is seldom whole while it is being typed.

const TOKEN = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|[{}[\]:,]|[^\s{}[\]:,"']+/g;

interface Range {
  readonly from: number;
  readonly to: number;
}

/** An object or a list that is open. */
export interface Frame {
  readonly isList: boolean;
  /** The key or position that it has got to. */
  step: string | number | undefined;
  awaitsKey: boolean;
  /** The keys so far, with those values that are plain. */
  readonly entries: Map<string, string | undefined>;
}

/** Calls back with each key and value, and gives the frames that are open at the text's end. */
export function walk(text: string, visit?: (frames: readonly Frame[], range: Range, isKey: boolean) => void): Frame[] {
  const frames: Frame[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const [frame, range] = [frames.at(-1), { from: index, to: index + token.length }];
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (token === "}" || token === "]") frames.pop();
    else if (token === "{" || token === "[") {
      visit?.(frames, range, false);
      frames.push({
        isList: token === "[",
        step: token === "[" ? 0 : undefined,
        awaitsKey: token === "{",
        entries: new Map(),
      });
    } else if (!frame) continue;
    else if (token === ":") frame.awaitsKey = false;
    else if (token === ",")
      [frame.step, frame.awaitsKey] = frame.isList ? [(frame.step as number) + 1, false] : [undefined, true];
    else {
      const word = token.replace(/^["']|["']$/g, "");
      if (frame.awaitsKey) frame.step = word;
      if (!frame.isList) frame.entries.set(frame.step as string, frame.awaitsKey ? undefined : word);
      visit?.(frames, range, frame.awaitsKey);
    }
  }
  return frames;
}

/** Where a path leads, or else the last step of it that the text has. A message that quotes a plain value is about that, and not its key. */
export function rangeAt(text: string, path: readonly (string | number)[], message: string): Range {
  let [best, depth] = [{ from: 0, to: Math.min(1, text.length) }, -1];
  walk(text, (frames, range, isKey) => {
    if (
      frames.length > path.length ||
      frames.length < depth ||
      frames.some(({ step }, i) => String(step) !== String(path[i]))
    )
      return;
    const token = text.slice(range.from, range.to);
    const isAboutValue =
      !isKey &&
      token !== "{" &&
      token !== "[" &&
      !message.includes(`field "${frames.at(-1)?.step}"`) &&
      !message.includes(`key "${frames.at(-1)?.step}"`);
    if (frames.length > depth || isAboutValue) [best, depth] = [range, frames.length];
  });
  return best;
}
