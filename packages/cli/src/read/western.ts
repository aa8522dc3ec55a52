import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";

const LETTERS = "À-ÏÑ-ÖØ-Üß-ïñ-öø-üÿŒœ";
const JOINERS = "’´–—…·\u00a0\u00ad";
const SIGNS = "‘‚“”„«»‹›€£¥¢©®™§°ºª¡¿µ±×÷¼½¾²³•‰";

// What Western text hardly ever has, and another code page read as Western nearly always does.
const FOREIGN = new RegExp(
  [
    `[^\\0-\\x7f${LETTERS}${JOINERS}${SIGNS}]`,
    `[${LETTERS}]{3}`,
    `(?<![A-Za-z])[${LETTERS}]{2}(?![A-Za-z])`,
    `[A-Za-z${LETTERS}][${SIGNS}]+[A-Za-z${LETTERS}]`,
    `[${LETTERS}][£¥¼½¾³¿¡±]|[£¥¼½¾³][${LETTERS}]|[£¥³][a-z]`,
  ].join("|"),
);

/** Whether bytes make sense in Windows-1252. Central European text can pass for it, so the user is told. */
export function isWesternText(bytes: Buffer): boolean {
  const runs = bytes.toString("latin1").match(/[\x80-\xff]+/g) ?? [];
  // An accented capital, or ß, before a closing quote or a no-break space is valid UTF-8 by chance.
  const isUtf8Run = (run: string): boolean =>
    !/^[\xc4-\xdf][\xa0\xbb\x85\x92-\x94]$/.test(run) && isUtf8(Buffer.from(run, "latin1"));
  return !runs.some(isUtf8Run) && !FOREIGN.test(iconv.decode(bytes, "windows-1252"));
}
