import { type Cell, isFilled, textOf } from "../source.js";
import { fold } from "./headers.js";
import { kindOf, possibleValues } from "./number-text.js";
import { hasValues, isNameless, type Shape } from "./shape.js";
import { quantityOf, roughValue } from "./units.js";

/** The figures of one column over some rows. */
interface Tally {
  sum: number;
  count: number;
  least: number;
  most: number;
}

interface Statistic {
  /** Labels that are hardly ever an item's name, and labels that may be one. */
  sure: string;
  unsure: string;
  /** What the row should say. */
  of?(tally: Tally): number;
  /** Whether it could say this if it is out of date. */
  allows?(value: number, tally: Tally, atTop: boolean): boolean;
}

const TOTAL: Statistic = {
  sure: "(sub-? ?)?totals?|(zwischen)?summe|gesamt(summe)?|totaal|totale|totalt|razem|итого|合計|合计|总计|小計|小计",
  unsure: "sum|suma|somme|all|overall",
  of: ({ sum }) => sum,
};
const AVERAGE: Statistic = {
  sure: "averages?|avg|durchschnitt|mittelwert|moyenne|promedio|gemiddelde|среднее|平均",
  unsure: "mean|media|média|ø|overall",
  of: ({ sum, count }) => sum / count,
  allows: (value, { least, most }) => value >= least && value <= most,
};
const MAXIMUM: Statistic = {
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
/** Words that leave a label what it is: `Class average`, `Max. points`. */
const QUALIFIERS =
  /\b(grand|class|course|team|group|section|column|overall|weighted|scores?|points?|pts|marks?|grades?|values?|of|for|the|all|students|players|items)\b/g;

const anyOf = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?= |$)`);
const FORMS = STATISTICS.map((statistic) => ({
  statistic,
  sure: anyOf(statistic.sure),
  unsure: anyOf(statistic.unsure),
}));
const ANY = new RegExp(
  `(?:^|[ (*_])(?:${STATISTICS.map(({ sure, unsure }) => `${sure}|${unsure}`).join("|")})(?![\\p{L}\\d])`,
  "iu",
);
/** A figure may have been rounded for display. */
const TOLERANCE = 0.002;
const LONGEST_LABEL = 80;
const MOST_CLOSING = 15;

/** What a row's label says that it is. */
interface Claim {
  statistic: Statistic;
  isSure: boolean;
  /** The label's other words, such as the team of a team's total. */
  rest: string;
  endsLabel: boolean;
  isQualified: boolean;
}

function claimsIn(cell: Cell | undefined): Claim[] {
  if (typeof cell !== "string" || cell.length > LONGEST_LABEL || !ANY.test(cell.replaceAll("\u00a0", " "))) return [];
  const label = fold(cell.replace(/\(n ?= ?\d+\)|[.:()*_=]| - /gi, " "));
  return FORMS.flatMap(({ statistic, sure, unsure }) => {
    const form = [sure, unsure].find((words) => words.test(label));
    if (!form) return [];
    const others = fold(label.replace(form, " "));
    const rest = fold(others.replace(QUALIFIERS, " "));
    const isQualified = rest === "" && others !== "";
    const endsLabel = others !== "" && label.startsWith(others);
    return [{ statistic, isSure: form === sure || isQualified, rest, endsLabel, isQualified }];
  });
}

/** A label stands where the name would, or before it. In another column, "Average" may describe an item. */
function claimsOf(shape: Shape, at: number): Claim[] {
  const row = shape.rows[at];
  const own = claimsIn(row[shape.name]);
  if (own.length > 0) return own;
  const isNamed = isFilled(row[shape.name]);
  const first = row.findIndex((cell) => typeof cell === "string" && cell !== "" && kindOf(cell) === "text");
  if (isNamed) return first < shape.name ? claimsIn(row[first]).filter(({ statistic }) => statistic === TOTAL) : [];
  return row.slice(first, first + 3).flatMap(claimsIn);
}

export function saysSummary(shape: Shape, at: number): boolean {
  return claimsOf(shape, at).some(({ isSure, rest }) => isSure && rest === "");
}

/** A cell's value under each decimal mark. */
function valuesOf(cell: Cell | undefined): number[] {
  const values = possibleValues(cell);
  const quantity = values.length === 0 ? quantityOf(cell) : undefined;
  return quantity ? [roughValue(quantity)] : values;
}

/** Some rows, added up only when a label asks for it, and each only once. */
class Scope {
  readonly members: number[] = [];
  private readonly tallies: Tally[][] = [];
  private counted = 0;

  /** For each column, a tally under each decimal mark. */
  talliesIn(rows: Shape["rows"]): Tally[][] {
    for (; this.counted < this.members.length; this.counted++) {
      for (const [column, cell] of rows[this.members[this.counted]].entries()) {
        const values = valuesOf(cell);
        if (values.length === 0) continue;
        this.tallies[column] ??= [0, 1].map(() => ({ sum: 0, count: 0, least: Infinity, most: -Infinity }));
        for (const [mark, tally] of this.tallies[column].entries()) {
          const value = values[mark] ?? values[0];
          tally.sum += value;
          tally.count++;
          tally.least = Math.min(tally.least, value);
          tally.most = Math.max(tally.most, value);
        }
      }
    }
    return this.tallies;
  }
}

type Test = (value: number, tally: Tally) => boolean;

/** How many of a row's positive figures pass a test, or 0 unless most of them do, or `all`. */
function agreement(row: readonly Cell[], tallies: Tally[][], test: Test, all: boolean): number {
  let [passed, failed] = [0, 0];
  for (const [column, cell] of row.entries()) {
    const stated = valuesOf(cell);
    if (!(stated[0] > 0) || !tallies[column]) continue;
    if (stated.some((value, mark) => test(value, tallies[column][mark]))) passed++;
    else failed++;
  }
  return passed > failed && !(all && failed > 0) ? passed : 0;
}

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
  if (matches > 2 || (isTotal && size > 1) || (inCompany && (atEdge || matches > 1)) || (atEdge && setOff))
    return "sure";
  if (!atEdge) return "item";
  return (matches > 1 && !atTop) || statistic === AVERAGE ? "likely" : "possible";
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
