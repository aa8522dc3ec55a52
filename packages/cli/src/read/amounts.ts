// Takes a currency, a percent sign or an accountant's minus off a number.

const SYMBOL = /(?:[A-Z]{1,2})?\p{Sc}/u.source;
const AMOUNT = new RegExp(
  `^(?<open>\\()?(?<sign>[-+])?(?:(?<before>${SYMBOL}|[A-Z]{3}(?= )) ?)?(?<inner>[-+(])?(?<digits>[\\d.,][\\d.,' ’]*?)(?<minus>-)?(?: ?(?<after>${SYMBOL}|%|(?<= )(?:[A-Z]{3}|kr\\.?|zł|Kč)))?(?<close>\\))?$`,
  "u",
);

export interface Amount {
  /** The number alone, with its sign first. */
  readonly text: string;
  /** Such as `$`, `EUR` or `%`. */
  readonly unit: string | undefined;
}

/** Undefined for a bare number, and for what is no amount. */
export function amountIn(text: string): Amount | undefined {
  const { open, sign, before, inner, digits, minus, after, close } = AMOUNT.exec(text)?.groups ?? {};
  const unit = before ?? after;
  const isBracketed = open !== undefined || inner === "(";
  const signs = [open, sign, inner, minus].filter(Boolean);
  if (!digits || (before && after) || signs.length > 1 || isBracketed !== (close !== undefined)) return undefined;
  const hasCents = /[.,]\d\d$/.test(digits);
  // TOP 10 is no price, nor (1) a debt.
  if (
    unit === undefined
      ? !((isBracketed || minus) && hasCents)
      : /^[A-Z]{3}$/.test(unit) && !(hasCents && isCurrency(unit))
  )
    return undefined;
  return { text: `${signs.length > 0 && signs[0] !== "+" ? "-" : ""}${digits}`, unit };
}

let currencies: ReadonlySet<string> | undefined;

function isCurrency(code: string): boolean {
  currencies ??= new Set(Intl.supportedValuesOf("currency"));
  return currencies.has(code);
}

/** Moves the point two places, which loses no digit. */
export function hundredth(plain: string): string {
  const [, sign, whole = "", fraction = ""] = /^([-+]?)(\d*)\.?(\d*)$/.exec(plain) ?? [];
  const padded = whole.padStart(3, "0");
  return `${sign}${padded.slice(0, -2)}.${padded.slice(-2)}${fraction}`;
}
