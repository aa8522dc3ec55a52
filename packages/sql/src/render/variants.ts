import type { Values } from "@espalier/core/backend";
import type { Fitting } from "./statement.js";

const MOST_VARIANTS = 12;

/** The texts of one statement, for different kinds of values. */
export class Variants<Text extends Fitting> {
  constructor(
    private readonly render: (values: Values) => Text,
    private readonly known: Text[] = [],
  ) {}

  for(values: Values): Text {
    for (const text of this.known) if (text.fits(values)) return text;
    const text = this.render(values);
    if (this.known.push(text) > MOST_VARIANTS) this.known.shift();
    return text;
  }
}
