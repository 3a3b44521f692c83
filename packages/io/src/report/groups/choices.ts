import type { Grouped, Roster } from "@fairdim/model";
import { counted, hasFreeSizes } from "@fairdim/model/internal";
import { formatThousands, listed } from "../../common/wording.js";
import { bullets, sentences } from "../blocks.js";
import { ON_FLOATING_POINT } from "../division/verdict.js";
import type { Advice, Sentences } from "../report.js";

const MOST_NAMED = 10;

/** How many rows got each rank, who got none of their choices, and whether that is the best there is. */
export function onChoices(roster: Roster, { choices, status }: Grouped): Sentences[] {
  if (!choices) return [];
  const { ranks, none, proven, exact } = choices;
  const met = ranks.slice(0, roster.choices?.none).filter(({ count }) => count > 0);
  const got = met.map(({ rank, count }, at) => {
    const [first, later] = /^\d+[a-z]{2}$/.test(rank)
      ? [`got their ${rank} choice`, `their ${rank}`]
      : [`got a group that they rated ${rank}`, `one rated ${rank}`];
    return `${formatThousands(count)} ${at === 0 ? first : later}`;
  });
  const summary = [
    ...(got.length > 0 ? [`${listed(got, got.length)}.`] : []),
    none.length === 0
      ? "Everyone who chose got one of their choices."
      : `${counted(none.length, "row")} got none of their choices:`,
  ];
  const proof = proven
    ? [
        "Proven: no split leaves fewer at the worst rank, then at the next, and so on.",
        ...(exact === false ? [ON_FLOATING_POINT] : []),
      ]
    : ["These are the best choices found, and better ones may be possible."];
  const isUnlimited =
    hasFreeSizes(roster) &&
    !roster.sizeLimits &&
    !roster.rules?.size &&
    !roster.rules?.quota &&
    !roster.rules?.capacity;
  const advice: Advice[] = isUnlimited
    ? [{ finding: "Nothing limits the sizes of the groups.", options: { maxSize: "N" }, effect: "set a limit" }]
    : [];
  return [
    sentences(summary),
    bullets(none, "row", { terminal: MOST_NAMED }),
    sentences(status === "given" ? [] : proof, advice),
  ];
}
