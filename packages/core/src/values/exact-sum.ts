const SCALE = 10_000;
const SCALE_DIGITS = 4;

/** A finite number as JavaScript prints it: digits × 10^exponent. */
export function decimalOf(value: number): { readonly digits: bigint; readonly exponent: number } {
  const [mantissa = "", power = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** Adds numbers as the decimals that JavaScript prints for them, and rounds once at the end. */
export class ExactSum {
  // Most values have few decimals, and add exactly as whole ten-thousandths.
  private small = 0;
  // The rest are held as digits × 10^exponent.
  private digits = 0n;
  private exponent = 0;

  add(value: number): void {
    const scaled = Math.round(value * SCALE);
    // Up to 15 digits, a decimal that rounds to the value is the one that JavaScript prints.
    if (scaled / SCALE === value && Math.abs(scaled) < 1e15 && Math.abs(this.small) < 8e15) {
      this.small += scaled;
    } else if (Number.isFinite(value)) {
      const { digits, exponent } = decimalOf(value);
      this.addDecimal(digits, exponent);
    }
  }

  total(): number {
    if (this.digits === 0n) return this.small / SCALE;
    this.addDecimal(BigInt(this.small), -SCALE_DIGITS);
    this.small = 0;
    return Number(`${this.digits}e${this.exponent}`);
  }

  private addDecimal(digits: bigint, exponent: number): void {
    if (exponent < this.exponent) {
      this.digits *= 10n ** BigInt(this.exponent - exponent);
      this.exponent = exponent;
    }
    this.digits += digits * 10n ** BigInt(exponent - this.exponent);
  }
}
