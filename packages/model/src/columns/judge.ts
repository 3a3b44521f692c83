// What the columns of a table hold. The readers of files and of objects both choose their default columns by this.
import type { Text } from "../messages/message.js";
import { fold, saysAmount, saysDate, saysId, saysName } from "./headers.js";
import { type NumberSample, nominalKindOf, type Surroundings, sampleNumbers } from "./nominal-numbers.js";
import { holdsSecrets } from "./secrets.js";

/** One column of a table, or one field of a list of objects. */
export interface RawColumn {
  /** `""` for an empty header cell. Absent if the table has no header. */
  header?: string;
  rows: number;
  /** A cell as trimmed text, which is `""` for a blank. */
  textAt(row: number): string;
  /** Only for a column of numbers: the value of a cell's text, or `NaN`. */
  numberOf?(text: string): number;
}

export interface ColumnJudgement {
  /** Only `number` is balanced by default, and in `group` also `text` that `isCategory`. */
  kind: "number" | "text" | "id" | "row-number" | "date";
  /** Why it is left out by default, such as `postcodes`. Absent for `number` and for ordinary text. */
  reason?: string;
  /** What to say beside the verdict if the user did not choose the columns. It follows the column's name. */
  doubt?: Text;
  /** Its numbers seem to name things. They are values all the same in a matrix, or if no other column has any. */
  isNominal?: boolean;
  /** False if it must not name the rows. */
  mayName?: boolean;
  /** Its cells must not be shown, so it is no category and names no rows. */
  isSecret?: boolean;
}

const SAMPLE_ROWS = 2000;
const MOST_CATEGORIES = 12;
/** A column that counts 1, 2, 3 gets a warning from this many rows on. */
const SUSPICIOUS_RUN = 4;
/** From this many rows on, a first column that counts is left out. In a table with names, fewer will do. */
const CONVINCING_RUN = 20;

const ROW_NUMBERS: ColumnJudgement = { kind: "row-number", reason: "row numbers" };
const IDS: ColumnJudgement = { kind: "id", reason: "ids" };

/** A year, a spreadsheet's day number, yyyymmdd, or seconds or milliseconds since 1970. */
function mayBeDate(text: string, header: string): boolean {
  const value = Number(text);
  if (/^(1[5-9]|2[01])\d\d$/.test(text)) return true;
  if (/year|due/i.test(header) && !/date/i.test(header)) return false;
  return (value > 10_000 && value < 80_000) || /^(19|20)\d\d[01]\d[0-3]\d$/.test(text) || value > 1e8;
}

function countsUp({ rows, textAt }: RawColumn): boolean {
  const first = textAt(0);
  if (first !== "0" && first !== "1") return false;
  for (let row = 1; row < rows; row++) if (textAt(row) !== String(Number(first) + row)) return false;
  return true;
}

/** A first column that only numbers the rows. */
function judgeIndex(column: RawColumn, sample: NumberSample): ColumnJudgement | undefined {
  const { header, rows } = column;
  const isCalledSo = header !== undefined && /^(|n|i|num|number|pos|position|rank|rk|order|seq|line)\.?$/i.test(header);
  const leadsNames = sample.hasNames && rows > SUSPICIOUS_RUN && !saysAmount(header ?? "");
  if (!sample.beforeAmounts) return leadsNames && countsUp(column) ? { ...ROW_NUMBERS, isNominal: true } : undefined;
  if ((isCalledSo || leadsNames || rows >= CONVINCING_RUN) && countsUp(column)) return ROW_NUMBERS;
  // A data frame's index has no header, and keeps its gaps when rows are filtered out.
  return header === "" && sample.whole && sample.texts.length === Math.min(rows, SAMPLE_ROWS) ? IDS : undefined;
}

function judgeNumbers(column: RawColumn, sample: NumberSample): ColumnJudgement {
  const { header = "", rows } = column;
  const { texts } = sample;
  if (saysId(header) || saysName(header)) return IDS;
  // Codes such as 007 all have one length.
  if (sample.sameLength && texts.some((text) => /^0\d{2,}$/.test(text))) return IDS;
  const isDate = saysDate(header) && (!saysAmount(header) || /\b(date|year|timestamp) of\b|date$/i.test(header));
  if (isDate && texts.every((text) => mayBeDate(text, header))) return { kind: "date", reason: "dates or times" };
  const index = sample.isFirst ? judgeIndex(column, sample) : undefined;
  if (index) return index;
  const { what, is, names = false } = (texts.length > 0 && nominalKindOf(header, sample)) || {};
  const advice = "choose the columns without it.";
  if (is === "possible")
    return { kind: "number", doubt: `was balanced, but could hold ${what}. If it does, ${advice}` };
  if (is) {
    const doubt = `was left out, since it seems to hold ${what}. To balance it, name it among the columns.`;
    return { kind: "id", reason: what, isNominal: true, mayName: names, ...(is === "likely" && { doubt }) };
  }
  const isRun = rows >= SUSPICIOUS_RUN && countsUp(column);
  return { kind: "number", ...(isRun && { doubt: `counts up in ones. If it only numbers the rows, ${advice}` }) };
}

/**
 * Judges each column by its header, by the shape of its first 2,000 values, and by its place among the others. So give
 * all the columns in their order, those that name the rows included.
 */
export function judgeColumns(columns: readonly RawColumn[]): ColumnJudgement[] {
  const filled = columns.map(({ rows, textAt }) =>
    Array.from({ length: Math.min(rows, SAMPLE_ROWS) }, (_, row) => textAt(row)).filter(Boolean),
  );
  const samples = columns.map(({ numberOf }, at) => numberOf && sampleNumbers(filled[at], numberOf));
  const areNames = columns.map(
    ({ rows }, at) => !samples[at] && new Set(filled[at]).size * 2 > Math.min(rows, SAMPLE_ROWS),
  );
  const hasNames = areNames.includes(true);
  const lastNumbers = samples.findLastIndex(Boolean);
  const judgements: ColumnJudgement[] = [];
  let [afterId, afterAmounts] = [false, false];
  for (const [at, column] of columns.entries()) {
    const numbers = samples[at];
    const surroundings: Surroundings = {
      isFirst: at === 0 && columns.length > 1,
      hasNames,
      beforeNames: areNames[at + 1] ?? false,
      beforeAmounts: at < lastNumbers,
      afterId,
      afterAmounts,
      everyOther: (test) => samples.every((other) => !other || other === numbers || test(other)),
    };
    let judgement: ColumnJudgement = { kind: "text" };
    if (holdsSecrets(column.header ?? "", filled[at], at === 0))
      judgement = { kind: numbers ? "id" : "text", reason: "secrets", isSecret: true, mayName: false };
    else if (numbers) judgement = judgeNumbers(column, { ...numbers, ...surroundings });
    afterId ||= judgement.kind === "id" || judgement.kind === "row-number";
    afterAmounts ||= judgement.kind === "number";
    judgements.push(judgement);
  }
  return judgements;
}

/** Whether a column of text has a few values that repeat, so that `group` balances their counts by default. */
export function isCategory({ rows, textAt }: RawColumn): boolean {
  const [spellings, values] = [new Set<string>(), new Set<string>()];
  for (let row = 0; row < rows && values.size <= MOST_CATEGORIES; row++) {
    const text = textAt(row);
    if (spellings.size < spellings.add(text).size) values.add(fold(text));
  }
  return values.size > 1 && values.size <= Math.min(MOST_CATEGORIES, rows / 2);
}
