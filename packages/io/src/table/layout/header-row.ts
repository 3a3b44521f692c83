import { kindOf } from "../../cells/cell-kinds.js";
import { isHeaderWord } from "../../cells/headers.js";
import { unitAmountOf } from "../../cells/units.js";
import { type Cell, isFilled, textOf } from "../../common/source.js";

const SAMPLE = 200;
const MOST_TITLES = 40;

/** What the rows of data look like: the columns that most of them fill, and those that hold numbers. */
interface DataSample {
  filled: number[];
  numeric: number[];
  rows: Cell[][];
}

function filledCount(row: readonly Cell[]): number {
  return row.reduce((count: number, cell) => count + Number(isFilled(cell)), 0);
}

function sampleData(sample: Cell[][]): DataSample {
  // Titles and the header come first, and closing notes have a single cell.
  const wide = sample.filter((row) => filledCount(row) > 1);
  const candidates = wide.length > 1 ? wide : sample;
  const rows = candidates.slice(Math.min(MOST_TITLES, Math.ceil(candidates.length / 3), candidates.length - 1));
  const counts: { filled: number; number: number; missing: number }[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      if (!isFilled(cell)) return;
      const kind = kindOf(cell);
      counts[column] ??= { filled: 0, number: 0, missing: 0 };
      counts[column].filled++;
      if (kind === "number" || kind === "missing") counts[column][kind]++;
    });
  }
  const columns = Object.keys(counts).map(Number);
  return {
    rows,
    filled: columns.filter((at) => counts[at].filled * 2 > rows.length),
    numeric: columns.filter(
      (at) => counts[at].number > 0 && counts[at].number * 2 >= counts[at].filled - counts[at].missing,
    ),
  };
}

/**
 * The sampled rows by position. In a table without plain numbers, an amount such as 16GB is replaced by one, so that it
 * counts as data. In other tables it may be a header, as 100m is.
 */
function withPlainAmounts(sample: Cell[][], positions: number[]): Record<number, Cell[]> {
  const hasNumbers = sampleData(sample).numeric.length > 0;
  const isHeader = (row: Cell[]): boolean => row.some(namesHeader);
  const plain = (row: Cell[]): Cell[] =>
    hasNumbers || isHeader(row) ? row : row.map((cell) => (unitAmountOf(cell) ? 0.5 : cell));
  return Object.fromEntries(sample.map((row, order) => [positions[order], plain(row)]));
}

function namesHeader(cell: Cell): boolean {
  return isHeaderWord(textOf(cell));
}

function isYear(cell: Cell | undefined): boolean {
  return /^(19|20)\d\d$/.test(textOf(cell));
}

/** Whether a row has labels where the data has numbers. Labels may be numbers too, as in `region, 2023, 2024`. */
function looksLikeHeader(row: readonly Cell[], { filled, numeric, rows }: DataSample): boolean {
  if (
    filledCount(row) * 2 < filled.length ||
    (filledCount(row) === 1 && filled.length > 1 && !isFilled(row[filled.at(-1) ?? 0]))
  ) {
    return false;
  }
  if (numeric.length === 0) return filledCount(row) >= filled.length - 1;
  const numbers = numeric.filter((at) => kindOf(row[at]) === "number");
  const labels = numeric.filter(
    (at) => isFilled(row[at]) && kindOf(row[at]) !== "number" && kindOf(row[at]) !== "missing",
  );
  if (labels.length > numbers.length) return true;
  if (labels.length + numbers.length === 0) return false;
  if (row.some(namesHeader)) return true;
  const others = rows.filter((other) => other !== row);
  if (numbers.every((at) => isYear(row[at]) && !others.some((other) => isYear(other[at]))) && others.length > 0) {
    return labels.length > 0 || numbers.length > 1;
  }
  // A matrix or a data frame: an empty corner above a column of names, then labels that count up.
  const counting = numbers.every((at, step) => Number(row[at]) === Number(row[numbers[0]]) + step);
  return !isFilled(row[filled[0]]) && counting && numbers.length > 1 && Number(row[numbers[0]]) <= 1;
}

/** Whether a text has an @, a digit and a lower-case letter. The cells of a column tend to agree in these. */
export function patternOf(cell: Cell | undefined): string {
  return [/@/, /\d/, /\p{Ll}/u].map((sign) => sign.test(textOf(cell))).join();
}

/**
 * A row with a label for each column of text, but none for the numbers, may be a header or an item without values.
 * It is a header for sure if one of its cells has a header's word or breaks its column's pattern.
 */
function labelsText(row: readonly Cell[], { filled, numeric, rows }: DataSample): "sure" | "likely" | undefined {
  const texts = filled.filter((at) => !numeric.includes(at));
  if (texts.length === 0 || !texts.every((at) => isFilled(row[at]))) return undefined;
  const breaksPattern = (at: number): boolean => rows.every((other) => patternOf(other[at]) !== patternOf(row[at]));
  if (row.some(namesHeader)) return "sure";
  return texts.length < 2 ? undefined : texts.some(breaksPattern) ? "sure" : "likely";
}

/**
 * Finds the header, or −1, and the row where the data starts. Rows above are titles. When in doubt it takes the
 * earlier row: a header mistaken for data is then an error, whereas data mistaken for a title would be lost.
 */
export function findHeader(given: readonly Cell[][]): { header: number; start: number; isGuess?: boolean } {
  const positions: number[] = [];
  for (let at = 0; at < given.length && positions.length < SAMPLE; at++)
    if (given[at].some(isFilled)) positions.push(at);
  if (positions.length === 0) return { header: -1, start: given.length };
  const rows = withPlainAmounts(
    positions.map((at) => given[at]),
    positions,
  );
  const shape = sampleData(positions.map((at) => rows[at]));
  let header = -1;
  let firstData = -1;
  for (const [order, at] of positions.slice(0, MOST_TITLES).entries()) {
    const row = rows[at];
    const count = filledCount(row);
    const afterGap = order > 0 && positions[order - 1] < at - 1;
    if (header < 0 && /^(#|\/\/) ?[^\s\d]/.test(textOf(row[0])) && row.length !== shape.rows[0].length) continue;
    if (looksLikeHeader(row, shape)) {
      if (header >= 0 && shape.numeric.length === 0) break;
      const wider = header >= 0 && count > filledCount(rows[header]);
      const allLabels = shape.numeric.every((column) => kindOf(row[column]) === "text");
      // Lines such as `Budget, 500` above a header look like data, but are narrower than it or set off from it.
      const setOff = afterGap && order * 2 <= positions.length && allLabels;
      const narrowAbove = positions.slice(0, order).every((above) => filledCount(rows[above]) < count);
      const isNamed =
        header >= 0 &&
        row.some(namesHeader) &&
        !rows[header].some(namesHeader) &&
        isFilled(rows[header][shape.filled[0]]);
      if (
        header >= 0 ? allLabels && (wider || setOff || isNamed) : firstData < 0 || setOff || (narrowAbove && allLabels)
      )
        header = at;
    } else if (count >= shape.filled.length || shape.numeric.some((column) => kindOf(row[column]) === "number")) {
      if (header >= 0) break;
      if (firstData < 0) firstData = at;
    }
  }
  const above = header < 0 && firstData > 0 ? labelsText(given[firstData - 1], shape) : undefined;
  if (above) return { header: firstData - 1, start: firstData, isGuess: above === "likely" };
  return { header, start: header >= 0 ? header + 1 : firstData >= 0 ? firstData : positions[0] };
}
