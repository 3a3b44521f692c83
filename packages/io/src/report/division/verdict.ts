import type { CheckResult, Result, Solution, Solved } from "@fairdim/model";
import { AMOUNT_OBJECTIVES, counted, OBJECTIVE_AIMS } from "@fairdim/model/internal";
import { capitalised, formatThousands, listed, percent } from "../../common/wording.js";
import { onRules } from "../blocks.js";
import type { Advice } from "../report.js";
import type { Words } from "../words.js";
import type { Explanation } from "./explanation.js";
import { settlementSentence } from "./payments.js";

export type Outcome = Result | CheckResult;
type Verdict = Pick<Explanation, "answer" | "headline" | "verdict" | "bound" | "obstacles">;

/** The allocation to show: the answer or, if the question is undecided, the closest found. */
export function solutionOf(outcome: Outcome): Solution | undefined {
  if (outcome.status === "unknown") return outcome.closest;
  return outcome.status === "infeasible" ? undefined : outcome;
}

function fairUpTo(c: number, { criterion, chores }: Outcome): string {
  if (c > 0) return `fair up to ${counted(c, chores ? "chore" : "item")}`;
  return criterion === "envy" ? "free of envy" : "exactly proportional or better";
}

/** What fairness up to c promises, as a clause. */
function promise(c: number, { notion, criterion, chores }: Outcome, dimensions: number, { bundle }: Words): string {
  const anywhere = dimensions > 1 ? " in any dimension" : "";
  if (c === 0) {
    if (criterion === "envy") return `nobody would rather have another's ${chores ? "chores" : bundle}${anywhere}`;
    return `nobody ${chores ? "carries more" : "gets less"} than a fair share of the total${anywhere}`;
  }
  const few =
    c === 1
      ? `one well-chosen ${chores ? "chore" : "item"}`
      : `at most ${c} well-chosen ${chores ? "chores" : "items"}`;
  const scope =
    notion === "strong" ? ", in all dimensions at once" : ", though the choice may differ from dimension to dimension";
  const how = dimensions > 1 ? scope : "";
  if (criterion === "proportional") {
    if (chores) return `anyone who carries more than a fair share would be within it after dropping ${few}${how}`;
    return `anyone who gets less than a fair share would reach it by adding ${few}${how}`;
  }
  if (chores) return `anyone who carries more than another would be level or better off after dropping ${few}${how}`;
  return `anyone who envies another's ${bundle} would stop if ${few} were taken out of it${how}`;
}

function ofCheck(result: CheckResult, dimensions: number, words: Words): Verdict {
  const { status, c, atLeast, requestedC, brokenRules } = result;
  const fair = fairUpTo(c, result);
  let headline = `This division is ${fair}`;
  if (brokenRules.length > 0) headline = `Failed: this division breaks ${counted(brokenRules.length, "rule")}`;
  else if (requestedC !== undefined) {
    const asked = fairUpTo(requestedC, result);
    if (status === "passed") headline = `Passed: this division is ${fair}`;
    else
      headline =
        status === "failed" ? `Failed: this division is not ${asked}` : `Undecided: it may or may not be ${asked}`;
  } else if (status === "undecided") headline = `Undecided: this division is ${fair}, and perhaps fewer`;
  const meaning = promise(c, result, dimensions, words);
  let bound = "";
  if (atLeast < c)
    bound = `Time ran out. The least number of items for this division lies between ${atLeast} and ${c}.`;
  else if (c > 0) {
    const gap = result.criterion === "envy" ? "envy" : "shortfall";
    bound = `For this division the number is exact: ${c === 1 ? `there is some ${gap}` : `some ${gap} cannot be ended with ${counted(c - 1, "item")}`}. Another division may do better.`;
  }
  return {
    answer: status === "passed" ? "yes" : status === "failed" ? "no" : "undecided",
    headline,
    verdict: status === "passed" ? `${capitalised(meaning)}.` : `It is ${fair}: ${meaning}.`,
    bound,
    obstacles: brokenRules.map((rule) => `Broken: ${rule}`),
  };
}

function ofSolve(result: Result, dimensions: number, words: Words): Verdict {
  const { lowerBound, lowerBoundProof, requestedC, rules } = result;
  const keeping = rules ? " that keeps the rules" : "";
  const proven = lowerBound > 0 ? lowerBoundProof.reason : "";
  const exact = lowerBoundProof.exact !== false;
  const impossible = exact ? "Impossible" : "Impossible, by a floating-point solver's word alone";
  if (result.status === "infeasible") {
    const { clash, impossibleDimensions: few } = result;
    if (clash || requestedC === undefined) {
      const verdict = `No division keeps all the rules, however unfair it may be.${clash?.length ? " These cannot hold together, so change or drop one:" : ""}`;
      return {
        answer: "no",
        headline: `${impossible}: the rules clash`,
        verdict,
        bound:
          clash?.length && exact && !["sizes", "capacities"].includes(lowerBoundProof.by) ? "" : lowerBoundProof.reason,
        obstacles: clash ?? [],
      };
    }
    const alone =
      few?.length && few.length < dimensions
        ? [`It is already impossible with ${listed(few, 12)} alone, whatever the other dimensions hold.`]
        : [];
    return {
      answer: "no",
      headline: `${impossible}: no division${keeping} is ${fairUpTo(requestedC, result)}`,
      verdict: `${exact ? "It is proven" : "The solver found"} that there is no division${keeping} in which ${promise(requestedC, result, dimensions, words)}.`,
      bound: proven,
      obstacles: alone,
    };
  }
  if (result.status === "unknown") {
    const wanted = requestedC === undefined ? "keeps the rules" : `is ${fairUpTo(requestedC, result)}`;
    const closest = result.closest ? ` The closest found, shown here, is ${fairUpTo(result.closest.c, result)}.` : "";
    const verdict = `No division that ${wanted} was found, and none was ruled out. This is not a "no".${closest}`;
    const when = { aborted: " when it was stopped", "time-limit": " within the limits" };
    const headline = `Undecided${result.stopped ? when[result.stopped] : ""}`;
    return { answer: "undecided", headline, verdict, bound: proven, obstacles: [] };
  }
  const { c, status } = result;
  const fair = capitalised(fairUpTo(c, result));
  const fewest = exact
    ? "which is proven to be the fewest possible"
    : "the fewest possible by a floating-point solver's word alone";
  const verdict = `${capitalised(promise(c, result, dimensions, words))}.`;
  if (result.anyC && status !== "optimal") {
    const bound = "The objective came first, so the fewest items were not sought.";
    return { answer: "yes", headline: fair, verdict, bound, obstacles: [] };
  }
  const open = `Whether a division${keeping} is ${fairUpTo(Math.max(0, c - 1), result)} was not settled.`;
  return {
    answer: "yes",
    headline: c === 0 ? fair : `${fair}, ${status === "optimal" ? fewest : "which may not be the fewest possible"}`,
    verdict,
    bound: status === "optimal" ? proven && `Why not fewer? ${proven}` : `${open} ${proven}`.trim(),
    obstacles: [],
  };
}

export function verdictOf(outcome: Outcome, dimensions: number, words: Words): Verdict {
  return "brokenRules" in outcome ? ofCheck(outcome, dimensions, words) : ofSolve(outcome, dimensions, words);
}

export function termOf({ notion, criterion, chores }: Outcome, c: number): string {
  return `${notion} ${criterion === "envy" ? "sEF" : "sPROP"}${c}${chores ? " for chores" : ""}`;
}

/** Follows a claim that only HiGHS has proven. */
export const ON_FLOATING_POINT =
  "That comes from a solver that computes in floating point, so it is not an exact proof.";

function describeObjective({ objective, chores, anyC, settlement }: Solved, alike: boolean): string[] {
  if (!objective) return [];
  const { name, value, proven, bound, exact } = objective;
  const divisions = anyC ? "all divisions" : "divisions this fair";
  if (settlement?.cycle) {
    const finding = proven ? "none can be settled" : "none was found that can be settled";
    return [`Among ${divisions}, ${finding}.${anyC ? "" : " With c left free, one may be."}`];
  }
  const aim = OBJECTIVE_AIMS[name]({ value, percent: percent(value), chores });
  const limit = bound && (AMOUNT_OBJECTIVES.includes(name) ? bound : percent(bound, 2));
  const certainty = proven
    ? "None does better at that."
    : `It is the best found, ${limit ? `and none can do better than ${limit}` : "not proven the best"}.`;
  const among = `Among ${divisions}${settlement && !alike ? " that payments can settle" : ""}`;
  return aim
    ? [`${among}, it was chosen to ${aim}. ${certainty}${exact === false ? ` ${ON_FLOATING_POINT}` : ""}`]
    : [];
}

function gapOf({ criterion, chores }: Outcome): string {
  return criterion === "envy" ? "envy" : chores ? "excess" : "shortfall";
}

export function evenerOf(outcome: Outcome): string | undefined {
  if (!("evener" in outcome) || !outcome.evener) return undefined;
  const { c, worstEnvy } = outcome.evener;
  return `A division that is only ${fairUpTo(c, outcome)} would lower the largest ${gapOf(outcome)} to ${percent(worstEnvy, 2)}.`;
}

/** What the least c has cost: a sentence on each alternative, with the options that give it. */
export function priceOf(outcome: Outcome): Advice[] {
  const evener = evenerOf(outcome);
  const advice: Advice[] = evener ? [{ finding: evener, options: { c: "any" }, effect: "look for it" }] : [];
  if (!("alternatives" in outcome)) return advice;
  for (const { c = 0, moves, gain, options: own } of outcome.alternatives ?? []) {
    const options = own as Advice["options"];
    if (moves !== undefined) {
      const finding = `Being ${fairUpTo(c, outcome)} takes ${counted(moves, "move")}, not ${formatThousands(outcome.moves ?? 0)}.`;
      advice.push({ finding, options, effect: "get it" });
    } else if (gain !== undefined) {
      const division = `A division that is ${c > outcome.c ? "only " : ""}${fairUpTo(c, outcome)}`;
      const more = outcome.chores ? `costs ${formatThousands(gain)} less` : `is worth ${formatThousands(gain)} more`;
      const finding = `${division} ${more} in total, so that payments could leave everyone better off.`;
      advice.push(
        { finding, options, effect: "get it" },
        { job: "settle", options: {}, effect: "put the total first" },
      );
    }
  }
  return advice;
}

/** What the payments settle, if there are any, and the largest envy before any item is taken out. */
export function onLargestGap(outcome: Outcome, words: Words): string[] {
  const { worstEnvy, settlement } = solutionOf(outcome) ?? {};
  const subject = `${settlement ? "Before any payment, the" : "The"} largest ${gapOf(outcome)}`;
  return [
    ...(settlement ? [settlementSentence(settlement, words)] : []),
    ...(worstEnvy ? [`${subject} is ${percent(worstEnvy, 2)} of a dimension's total.`] : []),
  ];
}

/** `alike` says that all agents value alike, so that payments can settle any division. */
export function detailsOf(outcome: Outcome, alike: boolean, words: Words): string[] {
  const details: string[] = [];
  if ("objective" in outcome) details.push(...describeObjective(outcome, alike));
  details.push(...onRules(outcome.rules, words));
  if ("brokenRules" in outcome) return details;
  if (outcome.stopped === "aborted") details.push("The search was stopped early. This is the best that it had found.");
  if (outcome.stopped === "time-limit")
    details.push("The time limit ended the search. More time may give a better answer.");
  return [...details, ...outcome.notes];
}
