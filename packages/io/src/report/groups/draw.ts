import type { Grouped } from "@fairdim/model";
import { counted } from "@fairdim/model/internal";
import { listed, percent } from "../../common/wording.js";
import { bullets, sentences } from "../blocks.js";
import { mapLazily, type Part, type Sentence } from "../report.js";
import { roughly } from "./amounts.js";

/** How a split was drawn, and the pairs that spoil the draw. */
export function drawParts({ draw, draws, seed }: Grouped): Part[] {
  if (!draw) return [];
  const { share, acceptable, maxGap, pairs } = draw;
  const among = maxGap === undefined ? "all splits" : `the most alike ${percent(share)} of the splits`;
  const summary: Sentence[] = [
    `This split was drawn at random, by seed ${seed}, from ${among} that keep the rules and sizes. Each of those had the same chance.`,
  ];
  if (maxGap !== undefined) {
    const ties =
      acceptable > 1.1 * share ? ` Splits that tie count alike, which makes them ${percent(acceptable)} of all.` : "";
    summary.push(
      `In none of them do two groups differ by more than ${roughly(maxGap)} standard deviations in a column.${ties}`,
    );
  }
  if (draws) summary.push(`The JSON result has ${counted(draws.length, "more draw")}, for a permutation test.`);
  if (!pairs)
    summary.push("There are too many rows or groups to tell whether any two rows are nearly always or never together.");
  else if (pairs.length === 0) summary.push("No two rows are nearly always or never together, except by a rule.");
  else {
    const finding = `${counted(pairs.length, "pair")} of rows ${pairs.length === 1 ? "is" : "are"} nearly always or never together, which weakens a trial.`;
    summary.push({
      finding,
      options: { draw: percent([0.25, 0.5].find((larger) => larger > acceptable) ?? 1) },
      effect: "draw from more splits",
    });
  }
  const lines = mapLazily(
    pairs ?? [],
    ({ rows, together }) => `${listed(rows)} are together in ${percent(together)} of the draws.`,
  );
  return [{ id: "draw", title: "The draw", blocks: [sentences(summary), bullets(lines, "pair")] }];
}
