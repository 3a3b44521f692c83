import { checkOptions, isCrowd, lazyProperty, mergeKeepingGetters } from "@fairdim/model/internal";
import type { Reading } from "../../common/reading.js";
import { readingOf, type Subject } from "../../read/subject.js";
import { onLimitUnits, plainNotes } from "../blocks.js";
import { withoutAdvice } from "../excerpt.js";
import { type Words, wordsOf } from "../words.js";
import { auditSection } from "./audit.js";
import { averagesSection } from "./averages.js";
import { leftoverSection, movesSection } from "./changes.js";
import { Envies } from "./envies.js";
import type { AgentFigures, ExplainOptions, Explanation } from "./explanation.js";
import { AllocationFigures } from "./figures.js";
import { describeInputIn } from "./input-summary.js";
import { paymentsSection } from "./payments.js";
import { detailsOf, evenerOf, type Outcome, onLargestGap, priceOf, solutionOf, termOf, verdictOf } from "./verdict.js";

/** What is known of a result of `solve` or `check`. Both `explain` and the report are made from it. */
export interface DivisionFindings {
  texts: Omit<Explanation, "agents" | "envies" | "envyCount" | "matrix">;
  /** Absent without an allocation. */
  division?: { figures: AllocationFigures; agents: AgentFigures[]; envies: Envies; isCrowd: boolean };
}

/** @param mostEnvies How many envies are likely to be asked for. Asking for more compares all pairs again. */
export function findingsOn(reading: Reading, result: Outcome, words: Words, mostEnvies: number): DivisionFindings {
  const { instance, members, copies, units, doubts = [] } = reading;
  const solution = solutionOf(result);
  const evener = evenerOf(result);
  const texts: DivisionFindings["texts"] = {
    ...verdictOf(result, instance.dimensions.length, words),
    ...(solution && { term: termOf(result, solution.c) }),
    details: [
      ...(solution ? [] : onLimitUnits(result.rules, instance.dimensions, units)),
      ...detailsOf(result, instance.identical, words),
      ...doubts,
    ],
    ...(evener && { evener }),
    sections: [],
    input: describeInputIn(words, reading),
    notes: plainNotes(reading),
    criterion: result.criterion,
    dimensions: [...instance.dimensions],
  };
  if (!solution) return { texts };
  const figures = new AllocationFigures(reading, result, solution, words);
  const { problem } = figures;
  const agents = figures.agents();
  const labels = agents.map(({ label }) => label);
  texts.sections = [
    ...(result.rules?.equalSizes ? averagesSection(reading, agents, words) : []),
    ...paymentsSection(figures, solution, labels),
    ...movesSection(figures, result.rules?.from),
    ...leftoverSection(figures, !("brokenRules" in result && result.brokenRules.length > 0)),
    ...("audit" in result && result.audit ? [auditSection(figures, agents, result.audit)] : []),
  ];
  const numberedItems = !copies && instance.items.every((name) => /^\d+$/.test(name));
  const envies = new Envies(
    figures,
    { problem, words, labels, families: members !== undefined, numberedItems },
    mostEnvies,
  );
  return { texts, division: { figures, agents, envies, isCrowd: isCrowd(problem) } };
}

/** `explain` for a result of `solve` or `check`, in any vocabulary. */
export function explainWith(
  wording: Partial<Words>,
  subject: Subject,
  result: Outcome,
  options: ExplainOptions = {},
): Explanation {
  const unusedOptions = checkOptions(options, { mostEnvies: "any" });
  const { mostEnvies = 2500 } = options;
  const words = wordsOf(wording);
  const { texts, division } = findingsOn(readingOf(subject, result), result, words, mostEnvies);
  texts.details = [...withoutAdvice(priceOf(result)), ...onLargestGap(result, words), ...texts.details];
  texts.notes = [...unusedOptions, ...texts.notes];
  if (!division)
    return { ...texts, agents: [], envies: [], envyCount: 0, matrix: { before: [], after: [], removed: [] } };
  const { envies, isCrowd: isLazy } = division;
  // The matrix comes first, since the one pass over all pairs that fills it gives the rest as well.
  const matrix = lazyProperty("matrix", () => envies.matrix(), isLazy);
  const agents = division.agents.map((figures, agent) =>
    mergeKeepingGetters(
      figures,
      lazyProperty("sentence", () => envies.sentenceOn(agent, figures), isLazy),
    ),
  );
  return mergeKeepingGetters(
    { ...texts, agents },
    lazyProperty("envies", () => envies.worst(mostEnvies), isLazy),
    lazyProperty("envyCount", () => envies.count, isLazy),
    matrix,
  );
}
