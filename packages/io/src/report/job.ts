// What the reports of `rebalance` and `settle` share.
import type { NoSettlement, SettleResult } from "@fairdim/model";
import type { Reading } from "../common/reading.js";
import { inputPart, onLimitUnits, onRules, plainNotes, ruleList, sentences } from "./blocks.js";
import { describeInputIn } from "./division/input-summary.js";
import { ON_FLOATING_POINT } from "./division/verdict.js";
import type { Report, Sentence } from "./report.js";
import type { Words } from "./words.js";

const STOPS: Record<string, Sentence> = {
  aborted: "The search was stopped early.",
  "time-limit": {
    finding: "The time limit ended the search.",
    options: { timeLimit: "SECONDS" },
    effect: "give it longer",
  },
};

export function withoutAllocation({
  status,
  clash = [],
  exact,
}: Pick<NoSettlement, "status" | "clash" | "exact">): Report {
  if (status === "unknown") {
    const verdict = 'No division that keeps the rules was found, and none was ruled out. This is not a "no".';
    return { answer: "undecided", headline: "Undecided", lead: [sentences([verdict])], parts: [] };
  }
  const verdict = `No division keeps all the rules.${clash.length > 0 ? " These cannot hold together, so change or drop one:" : ""}`;
  const lead = [sentences(exact === false ? [ON_FLOATING_POINT] : [], [verdict]), ...ruleList(clash)];
  return { answer: "no", headline: "Impossible: the rules clash", lead, parts: [] };
}

/** A job's own findings, followed by the rules, why the search stopped, the notes and what was read. */
export function jobReport(
  { lead, parts, ...top }: Report,
  reading: Reading,
  result: Pick<SettleResult, "rules" | "stopped" | "notes">,
  words: Words,
): Report {
  const { instance, units, doubts = [] } = reading;
  const remarks = [
    ...(top.answer === "no" ? onLimitUnits(result.rules, instance.dimensions, units) : []),
    ...onRules(result.rules, words),
    STOPS[result.stopped ?? ""] ?? "",
  ];
  return {
    ...top,
    lead: [...lead, sentences(remarks, result.notes, doubts)],
    parts: [...parts, inputPart({ input: describeInputIn(words, reading), notes: plainNotes(reading) })],
  };
}
