import { fold } from "../../cells/headers.js";
import { hasValues, isNameless, type Shape } from "../../cells/shape.js";
import { isFilled, textOf } from "../../common/source.js";
import { agreement, Scope, type Tally, type Test } from "./summary-arithmetic.js";
import {
  AVERAGE,
  type Claim,
  claimsOf,
  MAXIMUM,
  QUALIFIERS,
  type Statistic,
  saysSummary,
  TOTAL,
} from "./summary-labels.js";

/** A figure may have been rounded for display. */
const TOLERANCE = 0.002;
const MOST_CLOSING = 15;

/** What speaks for a row's being a summary. */
interface Evidence {
  /** The number of columns that have the figure that the label promises. */
  matches: number;
  /** The figures are not impossible. */
  plausible: boolean;
  /** The number of columns in which a first row has a round figure that no item exceeds, as points possible do. */
  ceilings: number;
  /** The rows that it would sum up. */
  size: number;
  /** It is before the first item; it is there or after the last. */
  atTop: boolean;
  atEdge: boolean;
  /** It follows a summary, or a statistic that is right follows it. */
  inCompany: boolean;
  afterSure: boolean;
  setOff: boolean;
  /** It has no figures, as when formulas were never calculated. */
  isBlank: boolean;
  /** It fills the text columns that items fill. */
  described: boolean;
  /** The row above has the rest of its label in a cell. */
  namesGroup: boolean;
}

/** `likely` is left out and `possible` is kept, and both are said beside the verdict. */
export type Judgement = "sure" | "likely" | "possible" | "item";

function judge({ statistic, isSure, rest, endsLabel, isQualified }: Claim, evidence: Evidence): Judgement {
  const { matches, plausible, ceilings, size, atTop, atEdge, inCompany, setOff, described, namesGroup } = evidence;
  const isTotal = statistic === TOTAL;
  if (rest !== "") {
    // "Red total" and "Total Red", but not "Total Recall" or "Mean Girls".
    const isStrong = matches > 2 || namesGroup || (isSure && (endsLabel || inCompany));
    if (matches > 0 && (isStrong || (isTotal && (matches > 1 || size > 2)))) return "sure";
    if (isSure && endsLabel && atEdge && inCompany) return "likely";
    return isSure && (endsLabel || namesGroup || (matches > 0 && isTotal)) ? "possible" : "item";
  }
  if (isSure) {
    if (matches > 0 || evidence.isBlank || (atEdge && (isTotal ? !atTop : inCompany || (isQualified && plausible))))
      return "sure";
    if (!statistic.of && (atEdge || inCompany || isQualified)) return "sure";
    return inCompany || (atEdge && (plausible || isQualified || setOff || ceilings > 0)) ? "likely" : "possible";
  }
  // "Max" and "Min" are names too, and a name's figure is often a column's largest by chance.
  if (described && matches < 3) return "item";
  if (statistic === MAXIMUM && ceilings > 1) return ceilings > 2 ? "likely" : "possible";
  if (matches === 0) return atEdge && inCompany && (plausible || !statistic.of) ? "likely" : "item";
  const fitsIn = (isTotal && size > 1) || (inCompany && (atEdge || matches > 1)) || (atEdge && setOff);
  if (matches > 2 || (fitsIn && (matches > 1 || setOff || evidence.afterSure))) return "sure";
  if (fitsIn || (atEdge && statistic === AVERAGE)) return "likely";
  return atEdge ? "possible" : "item";
}

/** A row with no name is a summary only if its figures leave little doubt. */
function judgeNameless(statistic: Statistic, { matches, ceilings, size, atEdge, inCompany }: Evidence): Judgement {
  if (ceilings > 1) return "likely";
  if (matches === 0 || size < 2) return "item";
  if (statistic === TOTAL) return atEdge || matches > 1 || size > 2 ? "sure" : "possible";
  return atEdge && (matches > 1 || inCompany) ? "sure" : atEdge ? "likely" : "item";
}

/** Judges the rows that say they are totals, averages and the like, or that have no name. It takes linear time. */
export function findSummaries(shape: Shape, body: readonly number[]): Map<number, Judgement> {
  const { rows, texts } = shape;
  const claimed = new Map<number, Claim[]>();
  for (const at of body) {
    const claims = claimsOf(shape, at);
    if (claims.length > 0 || isNameless(shape, at)) claimed.set(at, claims);
  }
  const judged = new Map<number, Judgement>();
  if (claimed.size === 0) return judged;
  const [above, unclaimed] = [new Scope(), new Scope()];
  for (const at of body) if (!claimed.has(at)) unclaimed.members.push(at);
  const mayClose = (at: number): boolean =>
    claimed.get(at)?.every(({ rest, endsLabel }) => rest === "" || endsLabel) ?? false;
  const closing = Math.max(body.findLastIndex((at) => !mayClose(at)) + 1, body.length - MOST_CLOSING);
  let group = new Scope();
  let afterSummary = false;
  const scopes = (): Scope[] => (above.members.length > 0 ? [group, above] : [unclaimed]);
  const passing = (at: number, test: Test, all = false): number =>
    Math.max(...scopes().map((scope) => agreement(rows[at], scope.talliesIn(rows), test, all)));
  const matchesOf = (at: number, { of }: Statistic, rounded: boolean): number => {
    const isNear = (value: number, tally: Tally): boolean => {
      const slack = rounded && of === AVERAGE.of ? 0.5 / 10 ** (String(value).split(".")[1]?.length ?? 0) : 0;
      const due = of?.(tally) ?? Number.NaN;
      return Math.abs(value - due) <= Math.max(TOLERANCE * due, slack);
    };
    return passing(at, isNear);
  };
  const judgeRow = (order: number, claims: Claim[]): Judgement[] => {
    const [before, at, next] = [body[order - 1], body[order], body[order + 1]];
    const isRight = ({ statistic, rest }: Claim): boolean =>
      statistic !== TOTAL && rest === "" && matchesOf(next, statistic, true) > 0;
    const atTop = above.members.length === 0 && unclaimed.members.length > 1;
    const evidenceFor = (statistic: Statistic, rest?: string): Evidence => ({
      matches: matchesOf(at, statistic, rest === ""),
      plausible: passing(at, (value, tally) => statistic.allows?.(value, tally, atTop) ?? false) > 0,
      ceilings: atTop
        ? passing(at, (value, { most }) => value >= most && /^(5|25|75|\d+0)$/.test(`${value}`), true)
        : 0,
      atTop,
      isBlank: shape.values.length > 0 && !hasValues(shape, at),
      size: group.members.length,
      atEdge: atTop || (order >= closing && above.members.length > 0),
      inCompany: afterSummary || (claimed.get(next)?.some(isRight) ?? false),
      afterSure: judged.get(before) === "sure",
      setOff: at > before + 1 && body[1] === body[0] + 1,
      described: texts.length > 1 && texts.every((column) => isFilled(rows[at][column])),
      namesGroup:
        rows[before]?.some((cell) => rest && rest === fold(fold(textOf(cell)).replace(QUALIFIERS, " "))) ?? false,
    });
    if (claims.length > 0) return claims.map((claim) => judge(claim, evidenceFor(claim.statistic, claim.rest)));
    const standsOut = afterSummary || !isNameless(shape, before ?? next ?? at);
    return standsOut ? [TOTAL, AVERAGE].map((statistic) => judgeNameless(statistic, evidenceFor(statistic))) : [];
  };
  for (const [order, at] of body.entries()) {
    const claims = claimed.get(at);
    const all = claims && judgeRow(order, claims);
    const judgement = all && (["sure", "likely", "possible"] as const).find((level) => all.includes(level));
    if (judgement) judged.set(at, judgement);
    const isSummary = judgement === "sure" || judgement === "likely";
    if (!isSummary) {
      if (afterSummary) group = new Scope();
      group.members.push(at);
      above.members.push(at);
    }
    afterSummary = isSummary;
  }
  // A few rows after the only total are often about it: a rank, a tax, a budget.
  const stragglers =
    judged.size > 0 && !afterSummary && above.members.length - group.members.length > 2 * group.members.length;
  const totals = [...judged].filter(([at, level]) => level === "sure" && saysSummary(shape, at));
  if (stragglers && group.members.length < 4 && totals.length === 1)
    for (const at of group.members) judged.set(at, "possible");
  return judged;
}
