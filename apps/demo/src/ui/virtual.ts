import { defaultRangeExtractor, type Range } from "@tanstack/react-virtual";

/** The stretch to fetch for what is in sight: whole blocks with one to spare each way, so that scrolling seldom waits. */
export function blocksAround(
  inSight: Pick<Range, "startIndex" | "endIndex"> | null,
  block: number,
): [from: number, to: number] {
  const { startIndex = 0, endIndex = 0 } = inSight ?? {};
  return [Math.max(0, Math.floor(startIndex / block) - 1) * block, (Math.floor(endIndex / block) + 2) * block];
}

/** Draws the active entry even when it is out of sight, since the keyboard's focus refers to it. */
export function rangeWithActive(active: number): (range: Range) => number[] {
  return (range) => {
    const indexes = defaultRangeExtractor(range);
    return active >= range.count || indexes.includes(active) ? indexes : [...indexes, active].sort((a, b) => a - b);
  };
}
