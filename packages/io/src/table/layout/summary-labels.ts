import { kindOf } from "../../cells/cell-kinds.js";
import { fold } from "../../cells/headers.js";
import { type Cell, isFilled } from "../../common/source.js";
import type { BodyShape } from "./body-shape.js";
import type { Aggregate } from "./summary-arithmetic.js";

export interface Statistic {
  /** Patterns for its labels: those that are hardly ever an item's name, and those that may be one. */
  sure: string;
  unsure: string;
  /** The figure that such a row should have in a column. */
  of?(aggregate: Aggregate): number;
  /** Whether a row that is out of date could have this figure. */
  allows?(value: number, aggregate: Aggregate, atTop: boolean): boolean;
}

export const TOTAL: Statistic = {
  sure: "(sub-? ?)?totals?|(zwischen)?summe|gesamt(summe)?|totaal|totale|totalt|razem|итого|合計|合计|总计|小計|小计",
  unsure: "sum|suma|somme|all|overall",
  of: ({ sum }) => sum,
};
export const AVERAGE: Statistic = {
  sure: "averages?|avg|durchschnitt|mittelwert|moyenne|promedio|gemiddelde|среднее|平均",
  unsure: "mean|media|média|ø|overall",
  of: ({ sum, count }) => sum / count,
  allows: (value, { least, most }) => value >= least && value <= most,
};
export const MAXIMUM: Statistic = {
  sure: "maximum|highest",
  unsure: "max|high|best|top",
  of: ({ most }) => most,
  allows: (value, { most }, atTop) => atTop && value >= most,
};
// biome-ignore format: a table
const STATISTICS: Statistic[] = [
  TOTAL,
  AVERAGE,
  { sure: "minimum|lowest", unsure: "min|low|worst", of: ({ least }) => least },
  MAXIMUM,
  { sure: "anzahl|headcount", unsure: "count|n|number", of: ({ count }) => count },
  { sure: "median|st(an)?d(ard)? ?dev(iation)?|stdev|variance|(lower|upper) quartile", unsure: "sd|std|mode|range|iqr|var|[257][05]%" },
  { sure: "possible|out of|full marks|perfect score|pass(ing)? (mark|score)|weighting|weight %|due date", unsure: "available" },
];
/** Words that do not change what a label means: `Class average`, `Max. points`. */
export const QUALIFIERS =
  /\b(grand|class|course|team|group|section|column|overall|weighted|scores?|points?|pts|marks?|grades?|values?|of|for|the|all|per|total|students?|pupils?|players?|items?)\b/g;

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?= |$)`);
const FORMS = STATISTICS.map((statistic) => ({
  statistic,
  sure: anyOf(statistic.sure),
  unsure: anyOf(statistic.unsure),
}));
/** A quick first test, which few names pass. */
const ANY = new RegExp(
  `(?:^|[ (*_])(?:${STATISTICS.map(({ sure, unsure }) => `${sure}|${unsure}`).join("|")})(?![a-z])`,
);
const LONGEST_LABEL = 80;

/** A row's label that names a statistic. */
export interface SummaryLabel {
  statistic: Statistic;
  isUnambiguous: boolean;
  /** The label's other words, such as the team of a team's total. */
  rest: string;
  /** The statistic is the last word, as in "Red total". */
  endsLabel: boolean;
  /** Its other words are all qualifiers, as in "Class average". */
  isQualified: boolean;
}

function labelsIn(cell: Cell | undefined): SummaryLabel[] {
  if (
    typeof cell !== "string" ||
    cell.length > LONGEST_LABEL ||
    !ANY.test(cell.toLowerCase().replaceAll("\u00a0", " "))
  )
    return [];
  const label = fold(cell.replace(/\(n ?= ?\d+\)|[.:()*_=]| - /gi, " "));
  return FORMS.flatMap(({ statistic, sure, unsure }) => {
    const form = [sure, unsure].find((words) => words.test(label));
    if (!form) return [];
    const others = fold(label.replace(form, " "));
    const rest = fold(others.replace(QUALIFIERS, " "));
    const isQualified = rest === "" && others !== "";
    const endsLabel = others !== "" && label.startsWith(others);
    return [{ statistic, isUnambiguous: form === sure || isQualified, rest, endsLabel, isQualified }];
  });
}

/** A label stands where the name would, or before it. In another column, "Average" may describe an item. */
export function summaryLabelsOf(shape: BodyShape, at: number): SummaryLabel[] {
  const row = shape.rows[at];
  const own = labelsIn(row[shape.name]);
  if (own.length > 0) return own;
  const isNamed = isFilled(row[shape.name]);
  const first = row.findIndex((cell) => typeof cell === "string" && cell !== "" && kindOf(cell) === "text");
  if (isNamed) return first < shape.name ? labelsIn(row[first]).filter(({ statistic }) => statistic === TOTAL) : [];
  return row.slice(first, first + 3).flatMap(labelsIn);
}

export function saysSummary(shape: BodyShape, at: number): boolean {
  return summaryLabelsOf(shape, at).some(({ isUnambiguous, rest }) => isUnambiguous && rest === "");
}
