import { withUnit } from "../../common/wording.js";
import type { Figure } from "../report.js";

const MOST_PLACES = 12;

/** Two significant digits: `0.043`, `1.0`, `13`. */
export function roughly(number: number): string {
  if (number === 0 || number >= 99.5) return String(Math.round(number));
  return number < 1e-6 ? "under 0.000001" : number.toPrecision(2);
}

/** Writes one column's figures, to about a hundredth of its standard deviation. */
export class Amounts {
  readonly places: number;
  private readonly unit: string;

  constructor(deviation: number, average: number, unit: string) {
    const size = deviation || Math.abs(average) || 100;
    this.places = Math.min(MOST_PLACES, Math.max(0, 2 - Math.floor(Math.log10(3 * size))));
    this.unit = unit;
  }

  of(figure: number | null, places: number = this.places): string {
    if (figure === null) return "–";
    if (this.places === MOST_PLACES && figure !== 0) return figure.toExponential(3);
    const digits = Math.abs(figure).toFixed(places);
    return (figure < 0 && Number(digits) > 0 ? "-" : "") + withUnit(digits, this.unit);
  }

  figure(value: number, places: number = this.places): Figure {
    return { value, text: this.of(value, places), format: (0).toFixed(places) };
  }

  /** The difference between two figures as they are written. It gets more places if it would otherwise pass for none. */
  gap({ least, most }: { least: number; most: number }): Figure {
    const written = Number(most.toFixed(this.places)) - Number(least.toFixed(this.places));
    const needed = -Math.floor(Math.log10(most - least));
    return written > 0 || needed > this.places + 3
      ? this.figure(written)
      : this.figure(most - least, Math.max(this.places, needed));
  }
}
