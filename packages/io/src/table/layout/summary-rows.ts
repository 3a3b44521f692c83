import { fold } from "../../cells/headers.js";
import { isFilled, textOf } from "../../common/source.js";
import { type BodyShape, hasValues, isNameless } from "./body-shape.js";
import { type Aggregate, countPassing, type FigureTest, RowSet } from "./summary-arithmetic.js";
import {
  AVERAGE,
  MAXIMUM,
  QUALIFIERS,
  type Statistic,
  type SummaryLabel,
  saysSummary,
  summaryLabelsOf,
  TOTAL,
} from "./summary-labels.js";

/** A figure may have been rounded for display. */
const TOLERANCE = 0.002;
/** At most this many rows at the end of a table count as its bottom edge. */
const MOST_CLOSING = 15;

/** The evidence that a row sums up other rows. */
interface Evidence {
  /** The number of columns that have the figure that the label promises. */
  matches: number;
  /** Its figures could be right for an earlier state of the table, as an average within the range could. */
  plausible: boolean;
  /** The number of columns in which a first row has a round figure that no item exceeds, as points possible do. */
  ceilings: number;
  /** How many rows it would sum up. */
  size: number;
  /** It stands before the first item. */
  atTop: boolean;
  /** It stands before the first item or after the last. */
  atEdge: boolean;
  /** The row above is a summary, or the row below has a statistic with the right figures. */
  besideSummary: boolean;
  afterSure: boolean;
  /** An empty row stands above it. */
  setOff: boolean;
  /** It has no figures, as when formulas were never calculated. */
  isBlank: boolean;
  /** It fills the text columns that items fill. */
  described: boolean;
  /** The rest of its label, such as the "Red" of "Red total", is a cell of the row above. */
  namesGroup: boolean;
}

/** How sure it is that a row is a summary. A `likely` one is left out and a `possible` one kept, each with a warning. */
export type Certainty = "sure" | "likely" | "possible" | "item";

function judge(
  { statistic, isUnambiguous, rest, endsLabel, isQualified }: SummaryLabel,
  evidence: Evidence,
): Certainty {
  const { matches, plausible, ceilings, size, atTop, atEdge, besideSummary, setOff, described, namesGroup } = evidence;
  const isTotal = statistic === TOTAL;
  if (rest !== "") {
    // "Red total" and "Total Red", but not "Total Recall" or "Mean Girls".
    const isStrong = matches > 2 || namesGroup || (isUnambiguous && (endsLabel || besideSummary));
    if (matches > 0 && (isStrong || (isTotal && (matches > 1 || size > 2)))) return "sure";
    if (isUnambiguous && endsLabel && atEdge && besideSummary) return "likely";
    return isUnambiguous && (endsLabel || namesGroup || (matches > 0 && isTotal)) ? "possible" : "item";
  }
  if (isUnambiguous) {
    if (matches > 0 || evidence.isBlank || (atEdge && (isTotal ? !atTop : besideSummary || (isQualified && plausible))))
      return "sure";
    if (!statistic.of && (atEdge || besideSummary || isQualified)) return "sure";
    return besideSummary || (atEdge && (plausible || isQualified || setOff || ceilings > 0)) ? "likely" : "possible";
  }
  // "Max" and "Min" are names too, and a name's figure is often a column's largest by chance.
  if (described && matches < 3) return "item";
  if (statistic === MAXIMUM && ceilings > 1) return ceilings > 2 ? "likely" : "possible";
  if (matches === 0) return atEdge && besideSummary && (plausible || !statistic.of) ? "likely" : "item";
  const fitsIn = (isTotal && size > 1) || (besideSummary && (atEdge || matches > 1)) || (atEdge && setOff);
  if (matches > 2 || (fitsIn && (matches > 1 || setOff || evidence.afterSure))) return "sure";
  if (fitsIn || (atEdge && statistic === AVERAGE)) return "likely";
  return atEdge ? "possible" : "item";
}

/** A row with no name is a summary only if its figures leave little doubt. */
function judgeNameless(statistic: Statistic, { matches, ceilings, size, atEdge, besideSummary }: Evidence): Certainty {
  if (ceilings > 1) return "likely";
  if (matches === 0 || size < 2) return "item";
  if (statistic === TOTAL) return atEdge || matches > 1 || size > 2 ? "sure" : "possible";
  return atEdge && (matches > 1 || besideSummary) ? "sure" : atEdge ? "likely" : "item";
}

/** Judges the rows that say they are totals, averages and the like, or that have no name. It takes linear time. */
export function findSummaries(shape: BodyShape, body: readonly number[]): Map<number, Certainty> {
  const { rows, texts } = shape;
  const labelled = new Map<number, SummaryLabel[]>();
  for (const at of body) {
    const labels = summaryLabelsOf(shape, at);
    if (labels.length > 0 || isNameless(shape, at)) labelled.set(at, labels);
  }
  const judged = new Map<number, Certainty>();
  if (labelled.size === 0) return judged;
  const [above, plain] = [new RowSet(), new RowSet()];
  for (const at of body) if (!labelled.has(at)) plain.positions.push(at);
  const mayClose = (at: number): boolean =>
    labelled.get(at)?.every(({ rest, endsLabel }) => rest === "" || endsLabel) ?? false;
  const closing = Math.max(body.findLastIndex((at) => !mayClose(at)) + 1, body.length - MOST_CLOSING);
  let group = new RowSet();
  let afterSummary = false;
  const rowSets = (): RowSet[] => (above.positions.length > 0 ? [group, above] : [plain]);
  const passing = (at: number, test: FigureTest, all = false): number =>
    Math.max(...rowSets().map((set) => countPassing(rows[at], set.aggregatesIn(rows), test, all)));
  const matchesOf = (at: number, { of }: Statistic, rounded: boolean): number => {
    const isNear = (value: number, aggregate: Aggregate): boolean => {
      const slack = rounded && of === AVERAGE.of ? 0.5 / 10 ** (String(value).split(".")[1]?.length ?? 0) : 0;
      const due = of?.(aggregate) ?? Number.NaN;
      return Math.abs(value - due) <= Math.max(TOLERANCE * due, slack);
    };
    return passing(at, isNear);
  };
  const judgeRow = (order: number, labels: SummaryLabel[]): Certainty[] => {
    const [before, at, next] = [body[order - 1], body[order], body[order + 1]];
    const isRight = ({ statistic, rest }: SummaryLabel): boolean =>
      statistic !== TOTAL && rest === "" && matchesOf(next, statistic, true) > 0;
    const atTop = above.positions.length === 0 && plain.positions.length > 1;
    const evidenceFor = (statistic: Statistic, rest?: string): Evidence => ({
      matches: matchesOf(at, statistic, rest === ""),
      plausible: passing(at, (value, aggregate) => statistic.allows?.(value, aggregate, atTop) ?? false) > 0,
      ceilings: atTop
        ? passing(at, (value, { most }) => value >= most && /^(5|25|75|\d+0)$/.test(`${value}`), true)
        : 0,
      atTop,
      isBlank: shape.values.length > 0 && !hasValues(shape, at),
      size: group.positions.length,
      atEdge: atTop || (order >= closing && above.positions.length > 0),
      besideSummary: afterSummary || (labelled.get(next)?.some(isRight) ?? false),
      afterSure: judged.get(before) === "sure",
      setOff: at > before + 1 && body[1] === body[0] + 1,
      described: texts.length > 1 && texts.every((column) => isFilled(rows[at][column])),
      namesGroup:
        rows[before]?.some((cell) => rest && rest === fold(fold(textOf(cell)).replace(QUALIFIERS, " "))) ?? false,
    });
    if (labels.length > 0) return labels.map((label) => judge(label, evidenceFor(label.statistic, label.rest)));
    const standsOut = afterSummary || !isNameless(shape, before ?? next ?? at);
    return standsOut ? [TOTAL, AVERAGE].map((statistic) => judgeNameless(statistic, evidenceFor(statistic))) : [];
  };
  for (const [order, at] of body.entries()) {
    const labels = labelled.get(at);
    const all = labels && judgeRow(order, labels);
    const certainty = all && (["sure", "likely", "possible"] as const).find((level) => all.includes(level));
    if (certainty) judged.set(at, certainty);
    const isSummary = certainty === "sure" || certainty === "likely";
    if (!isSummary) {
      if (afterSummary) group = new RowSet();
      group.positions.push(at);
      above.positions.push(at);
    }
    afterSummary = isSummary;
  }
  // A few rows after the only total are often derived from it, as a tax or a budget is.
  const stragglers =
    judged.size > 0 && !afterSummary && above.positions.length - group.positions.length > 2 * group.positions.length;
  const totals = [...judged].filter(([at, level]) => level === "sure" && saysSummary(shape, at));
  if (stragglers && group.positions.length < 4 && totals.length === 1)
    for (const at of group.positions) judged.set(at, "possible");
  return judged;
}
