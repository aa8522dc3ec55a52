import { type Decimal, decimalText, exactly, parseDecimal } from "./decimal.js";

const SCALE = 10_000;
const SCALE_DIGITS = 4;

/** Adds numbers as the decimals that JavaScript prints for them, and rounds once at the end. */
export class ExactSum {
  // Most values have few decimals, and add exactly as whole ten-thousandths.
  private small = 0;
  private rest: Decimal = { digits: 0n, scale: 0 };

  add(value: number): void {
    const scaled = Math.round(value * SCALE);
    // Up to 15 digits, a decimal that rounds to the value is the one that JavaScript prints.
    if (scaled / SCALE === value && Math.abs(scaled) < 1e15 && Math.abs(this.small) < 8e15) {
      this.small += scaled;
    } else if (Number.isFinite(value)) {
      this.rest = exactly("add", this.rest, parseDecimal(value) as Decimal);
    }
  }

  total(): number {
    if (this.rest.digits === 0n) return this.small / SCALE;
    return Number(decimalText(exactly("add", this.rest, { digits: BigInt(this.small), scale: SCALE_DIGITS })));
  }
}
