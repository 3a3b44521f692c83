// Rectangles of cells, and the A1 notation for them.
import { columnLetters } from "./source.js";

/** The first and last row and column of a rectangle, from 0. An open end is `Infinity`. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** The column of a reference such as `C7`, from 0. */
export function columnIn(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Reads `A1:C30` and `$A$1:$C$30`, and with open ends `A3:C`, `A:C` and `3:30`. */
export function parseArea(range: string): Area | undefined {
  const corner = "([a-z]{1,4})?([1-9]\\d{0,8})?";
  const [, left, top, right, bottom] = new RegExp(`^${corner}:${corner}$`, "i").exec(range.replace(/[$ ]/g, "")) ?? [];
  const area = {
    top: Number(top ?? 1) - 1,
    bottom: Number(bottom ?? Infinity) - 1,
    left: columnIn(left ?? "A"),
    right: right ? columnIn(right) : Infinity,
  };
  return (left ?? top) && (right ?? bottom) && area.top <= area.bottom && area.left <= area.right ? area : undefined;
}

export function formatArea({ top, bottom, left, right }: Area): string {
  return `${columnLetters(left)}${top + 1}:${columnLetters(right)}${bottom + 1}`;
}
