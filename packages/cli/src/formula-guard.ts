// A spreadsheet runs a cell that starts like a formula, so such text is written with an apostrophe first.
// Text that already has apostrophes there gets one more, which lets an import take exactly one off.
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

const NEGATIVE_DECIMAL = /^-\d+\.\d+$/;

export function guarded(text: string): string {
  return FORMULA.test(text) && !NEGATIVE_DECIMAL.test(text) ? `'${text}` : text;
}

export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
