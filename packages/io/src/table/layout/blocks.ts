// Tells a table from other things on its sheet, by the empty rows and columns between them.
import { fold } from "@fairdim/model/internal";
import { isAmount, isOtherText } from "../../cells/cell-kinds.js";
import type { Area } from "../../common/area.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";
import { ADDED_HEADER } from "../../formats/listing.js";
import { findHeader } from "./header-row.js";

type Rows = readonly Cell[][];

/** The filled cells of an area: their bounds, the rows that have some, and their number. */
export interface Block extends Area {
  lines: number[];
  size: number;
}

/** A block beside the table that fills less than this share of its rows may be a box of other figures. */
const MOST_ROWS = 0.8;

export function blockIn(rows: Rows, { top, bottom, left, right }: Area): Block {
  const block: Block = { top, bottom: -1, left: Infinity, right: -1, lines: [], size: 0 };
  for (let at = top; at <= bottom && at < rows.length; at++) {
    const before = block.size;
    for (let column = left; column <= right && column < rows[at].length; column++) {
      if (!isFilled(rows[at][column])) continue;
      block.size++;
      block.left = Math.min(block.left, column);
      block.right = Math.max(block.right, column);
    }
    if (block.size > before) block.lines.push(at);
  }
  return { ...block, top: block.lines[0] ?? top, bottom: block.lines.at(-1) ?? -1 };
}

/** The rows with every cell outside an area emptied. Cells keep their positions. */
export function cropped(rows: Rows, { top, bottom, left, right }: Area): Cell[][] {
  return rows
    .slice(0, bottom + 1)
    .map((row, at) => (at < top ? [] : row.map((cell, column) => (column < left || column > right ? "" : cell))));
}

/** The first of some blocks, unless a later one has more cells and this many times its rows. */
export function mainOf<Kind extends Block>(blocks: readonly Kind[], times: number): Kind {
  return blocks.reduce((main, block) =>
    block.size > main.size && block.lines.length >= times * main.lines.length ? block : main,
  );
}

/** The runs of columns between empty ones. A filter's edges divide them too, and so does a column that fairdim put in a gap. */
function columnRuns(rows: Rows, whole: Area, filter: Area | undefined): Area[] {
  const runs: Area[] = [];
  let isOpen = false;
  for (let column = whole.left; column <= whole.right; column++) {
    const first = rows.find((row) => isFilled(row[column]))?.[column];
    if (filter && column > filter.left && column <= filter.right && runs.at(-1)?.right === column - 1) isOpen = true;
    else if (first === undefined || column === filter?.left || column - 1 === filter?.right) isOpen = false;
    if (isOpen) runs[runs.length - 1].right = column;
    else if (first !== undefined) runs.push({ ...whole, left: column, right: column });
    isOpen = first !== undefined && !ADDED_HEADER.test(textOf(first));
  }
  return runs;
}

/** Whether a block holds more columns of the table: it has no rows, headers or named amounts of its own. */
function continues(rows: Rows, main: Block, header: number, block: Block): boolean {
  const labelsOf = ({ left, right }: Area): string[] =>
    Array.from({ length: right - left + 1 }, (_, at) => fold(textOf(rows[header]?.[left + at])));
  const [labels, body] = [labelsOf(block), new Set(main.lines.filter((at) => at > header))];
  const lines = block.lines.filter((at) => at > header);
  if (!lines.every((at) => body.has(at)) || (labels[0] !== "" && labels[0] === labelsOf(main)[0])) return false;
  if (lines.length === 0) return true;
  const names = lines.map((at) => rows[at][block.left]);
  const hasOwnNames = labels.length > 1 && names.every(isOtherText) && new Set(names).size === names.length;
  const hasAmounts = ({ left, right }: Area): boolean => rows[lines[0]].slice(left, right + 1).some(isAmount);
  if (hasOwnNames && hasAmounts(block) && hasAmounts(main)) return false;
  const isShortRun = lines.at(-1) === lines[0] + lines.length - 1;
  return lines.length >= MOST_ROWS * body.size || (labels.every(Boolean) && !(hasOwnNames && isShortRun));
}

/** The columns of the table. Those beyond an empty one count if they go on with its rows. */
export function tableColumns(rows: Rows, whole: Area, filter: Area | undefined, headerRow?: number): Area {
  const runs = columnRuns(rows, whole, filter);
  if (runs.length < 2) return whole;
  const blocks = runs.map((run) => blockIn(rows, run));
  const main =
    blocks.find(({ left, right }) => filter && left <= filter.right && right >= filter.left) ?? mainOf(blocks, 1.5);
  const header = headerRow ?? findHeader(cropped(rows, main)).header;
  let [first, last] = [blocks.indexOf(main), blocks.indexOf(main)];
  while (first > 0 && continues(rows, main, header, blocks[first - 1])) first--;
  while (last + 1 < blocks.length && continues(rows, main, header, blocks[last + 1])) last++;
  return { ...whole, left: blocks[first].left, right: blocks[last].right };
}

/** A row's labels over the amounts of the next row, if it is a header and each of those has one. */
function labelsOverAmounts(row: readonly Cell[], next: readonly Cell[] = []): string | undefined {
  const over = [...next.keys()].filter((column) => isAmount(next[column])).map((column) => row[column]);
  if (over.length === 0) return undefined;
  const cells = row.filter(isFilled);
  const isHeader = cells.length > 1 && cells.every(isOtherText) && new Set(cells).size === cells.length;
  return isHeader && over.every(isOtherText) ? fold(over.join()) : undefined;
}

/**
 * The rows of the table. Another table starts after an empty row, with a header of its own.
 *
 * @param anchor A row that is known to be in the table.
 */
export function tableRows(rows: Rows, whole: Area, anchor?: number): Area {
  const starts: { top: number; labels?: string }[] = [];
  const isEmpty = (at: number): boolean => !rows[at]?.some(isFilled);
  for (let top = whole.top, afterGap = true; top <= whole.bottom; top++) {
    const opens = afterGap;
    afterGap = isEmpty(top);
    if (afterGap || !opens) continue;
    const header = rows[top].filter(isFilled).length === 1 && !isEmpty(top + 1) ? top + 1 : top;
    const labels = labelsOverAmounts(rows[header], rows[header + 1]);
    if (starts.length === 0 || (labels !== undefined && labels !== starts[starts.length - 1].labels))
      starts.push({ top, labels });
  }
  if (starts.length < 2) return whole;
  const blocks = starts.map(({ top }, at) =>
    blockIn(rows, { ...whole, top, bottom: (starts[at + 1]?.top ?? Infinity) - 1 }),
  );
  // A few lines above the first header are its titles.
  const wide = blocks[0].lines.filter(
    (at) => rows[at].filter(isFilled).length > 1 || blocks[0].left === blocks[0].right,
  );
  if (wide.length < 3 || (starts[0].labels === undefined && wide.length < blocks[1].lines.length))
    blocks.splice(0, 2, { ...blocks[1], top: whole.top });
  const { top, bottom } = (anchor !== undefined && blocks.find((block) => block.bottom >= anchor)) || mainOf(blocks, 2);
  return { ...whole, top, bottom };
}
