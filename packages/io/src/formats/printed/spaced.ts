import { isAmount, isMissingAmount } from "../../cells/cell-kinds.js";
import { isKnownUnit, unitAmountOf } from "../../cells/units.js";
import { isDivider } from "./boxed.js";

/** Cuts a line into cells. */
export type LineSplitter = (line: string) => string[];

const LONGEST_LINE = 4000;
/** The share of lines that must fit. The others are titles and remarks, or are reported as bad rows. */
const MOST = 0.7;
const isValue = (text: string): boolean => isAmount(text) || (text !== "" && isMissingAmount(text));

/** `1 200` and `12 kg` are one cell each, but `12 apples` is two. */
function isOneAmount(line: string): boolean {
  const text = line.trim();
  return (
    isAmount(text) && !/\s\s/.test(text) && (unitAmountOf(text)?.terms.every(({ unit }) => isKnownUnit(unit)) ?? true)
  );
}

const byWideGaps: LineSplitter = (line) => line.trim().split(/\s{2,}|\t/);
const byAnyGap: LineSplitter = (line) => line.trim().split(/\s+/);

/** Cuts where every line has a space, so that cells may be empty or hold spaces. */
function byGutters(lines: readonly string[]): LineSplitter {
  const used: boolean[] = [];
  for (const line of lines) for (let at = 0; at < line.length; at++) used[at] ||= line[at] !== " ";
  const starts = [...used.keys()].filter((at) => used[at] && !used[at - 1]);
  const [header, ...body] = lines;
  const pieceOf = (line: string, order: number): string => line.slice(starts[order], starts[order + 1]).trim();
  // One space is a gutter only if both a header and some cells stand after it, as they do not in "NOMINATED NODE".
  const kept = starts.filter((start, order) => {
    if (order === 0 || !used[start - 2]) return true;
    return pieceOf(header, order) !== "" && body.some((line) => pieceOf(line, order) !== "");
  });
  const isCut = (line: string): boolean => kept.every((start) => start === kept[0] || (line[start - 1] ?? " ") === " ");
  return (line) =>
    isCut(line) ? kept.map((start, at) => line.slice(at === 0 ? 0 : start, kept[at + 1]).trim()) : byWideGaps(line);
}

/** A typed list: a name of any number of words, and then `count` amounts. It may have bullets, colons or brackets. */
function nameThen(count: number): LineSplitter {
  return (line) => {
    const words = byAnyGap(line.replace(/^\s*([-*•]|\d+[.)])\s+(?=\D)/, "").replace(/\(([^()]+)\)\s*$/, "$1"));
    const values: string[] = [];
    while (values.length < count && words.length > 1) {
      const withUnit = words.length > 2 && !isValue(words.at(-1) as string) && isAmount(words.slice(-2).join(" "));
      values.unshift(words.splice(withUnit ? -2 : -1).join(" "));
    }
    return [words.join(" ").replace(/ ?[:=]$| [-–—]$/, ""), ...values];
  };
}

/** As `wc -l` and `uniq -c` print: amounts, and then a name. */
function thenName(count: number): LineSplitter {
  return (line) => {
    const words = byAnyGap(line);
    return words.length > count ? [...words.slice(0, count), words.slice(count).join(" ")] : words;
  };
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) =>
    entry[1] > best[1] || (entry[1] === best[1] && entry[0] < best[0]) ? entry : best,
  )[0];
}

/** Whether a splitter gives the lines the same number of cells, with a column of amounts and no amounts run together. */
function fits(split: LineSplitter, lines: readonly string[], share: number): boolean {
  const rows = lines.map(split);
  const width = commonest(rows.map(({ length }) => length));
  const even = rows.filter(({ length }) => length === width);
  if (width < 2 || even.length < share * rows.length) return false;
  const columns = even[0].map((_, at) => even.map((row) => row[at]).filter(Boolean));
  const mostly = (cells: string[], test: (cell: string) => boolean): boolean =>
    cells.filter(test).length * 2 >= cells.length;
  const isRunTogether = (cell: string): boolean => !isAmount(cell) && cell.split(" ").filter(isAmount).length > 1;
  return (
    columns.some((cells) => cells.some(isAmount) && mostly(cells, isValue)) &&
    !columns.some((cells) => cells.length > 0 && mostly(cells, isRunTogether))
  );
}

/** How to cut lines whose cells only spaces divide, or nothing if they are no such table. */
export function splitterFor(sample: readonly string[]): LineSplitter | undefined {
  const filled = sample.filter((line) => line.trim() !== "" && !isDivider(line));
  if (filled.length < 2 || filled.some((line) => line.length > LONGEST_LINE)) return undefined;
  if (filled.slice(1).filter(isOneAmount).length * 2 >= filled.length - 1) return undefined;
  // A title, a date, a prompt or a count of rows has no wide gap, or is short.
  const usual = filled[filled.length >> 1].trimEnd().length;
  const isWide = (line: string): boolean => byWideGaps(line).length > (line.length * 2 > usual ? 1 : 2);
  const aligned = filled.slice(filled.findIndex(isWide), filled.findLastIndex(isWide) + 1);
  const runOf = (words: string[]): number => [...words, ""].findIndex((word) => !isValue(word));
  const isListed = (line: string): boolean => isValue(nameThen(1)(line)[1] ?? "");
  const trailing = Math.max(1, commonest(filled.map((line) => runOf(byAnyGap(line).slice(1).reverse()))));
  const leading = commonest(filled.map((line) => runOf(byAnyGap(line))));
  const hasHeader = !byAnyGap(filled[0]).some(isAmount);
  // Each candidate comes with the lines to try it on, and the share of them that must fit. The first that fits wins.
  const splitters: [LineSplitter | false, readonly string[], number][] = [
    [byWideGaps, filled, 1],
    [aligned.length > MOST * filled.length - 1 && aligned.length > 1 && byGutters(aligned), aligned, 1],
    [hasHeader && !filled.every(isListed) && byAnyGap, filled, 1],
    [byWideGaps, filled, MOST],
    [filled.every((line) => byAnyGap(line).every(isValue)) && byAnyGap, filled, MOST],
    [filled.filter(isListed).length * 2 >= filled.length && nameThen(trailing), filled, MOST],
    [leading > 0 && thenName(leading), filled, MOST],
    [byAnyGap, filled, MOST],
  ];
  return splitters.find(([split, lines, share]) => split && fits(split, lines, share))?.[0] || undefined;
}
