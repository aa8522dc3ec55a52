// Exact decimals, from the manual. It shares no code with the stores.
const tenTo = (power) => 10n ** BigInt(power);
const magnitude = (units) => (units < 0n ? -units : units);

/** `units` of 10^-scale. */
export class Decimal {
  constructor(units, scale) {
    Object.assign(this, { units, scale });
  }

  /** Reads text, a bigint, or a number as it is printed. Gives undefined for anything else. */
  static of(value) {
    if (value instanceof Decimal) return value;
    if (!["string", "number", "bigint"].includes(typeof value)) return undefined;
    const [, whole, fraction = "", power] = /^(-?\d+)(?:\.(\d+))?(?:e([+-]\d+))?$/.exec(String(value)) ?? [];
    if (whole === undefined || (power && typeof value === "string")) return undefined;
    const scale = fraction.length - Number(power ?? 0);
    return new Decimal(BigInt(whole + fraction) * tenTo(Math.max(0, -scale)), Math.max(0, scale));
  }

  get digits() {
    return String(magnitude(this.units)).length;
  }

  /** Rounds to that many digits after the point, with halves away from zero. */
  at(digits) {
    const scale = Math.max(0, digits);
    if (digits >= this.scale) return new Decimal(this.units * tenTo(digits - this.scale), scale);
    const step = tenTo(this.scale - digits);
    const size = ((magnitude(this.units) + step / 2n) / step) * tenTo(scale - digits);
    return new Decimal(this.units < 0n ? -size : size, scale);
  }

  plus(other) {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.at(scale).units + other.at(scale).units, scale);
  }

  minus({ units, scale }) {
    return this.plus(new Decimal(-units, scale));
  }

  times({ units, scale }) {
    return new Decimal(this.units * units, this.scale + scale);
  }

  abs() {
    return new Decimal(magnitude(this.units), this.scale);
  }

  floor() {
    const near = this.at(0);
    return near.compare(this) > 0 ? new Decimal(near.units - 1n, 0) : near;
  }

  ceil() {
    const near = this.at(0);
    return near.compare(this) < 0 ? new Decimal(near.units + 1n, 0) : near;
  }

  modulo(other) {
    const scale = Math.max(this.scale, other.scale);
    return other.units === 0n ? null : new Decimal(this.at(scale).units % other.at(scale).units, scale);
  }

  compare(other) {
    return Math.sign(Number(this.minus(other).units));
  }

  toString() {
    const size = magnitude(this.units);
    const fraction = String((size % tenTo(this.scale)) + tenTo(this.scale)).slice(1);
    return `${this.units < 0n ? "-" : ""}${size / tenTo(this.scale)}${fraction && `.${fraction}`}`;
  }
}

/** The text that an attribute of that scale keeps for a value. Undefined if it can't keep it exactly. */
export function storedDecimal(value, scale) {
  const given = Decimal.of(value);
  const kept = given?.at(scale);
  return kept?.compare(given) === 0 && kept.digits <= 38 ? String(kept) : undefined;
}
