import type { Reading } from "../../common/reading.js";
import { formatThousands, withUnit } from "../../common/wording.js";
import type { Words } from "../words.js";
import type { AgentFigures, Section } from "./explanation.js";

const DIGITS = 4;

/**
 * Whoever asks for equal sizes may be after bundles whose members are alike, which equal totals do not give. So each
 * bundle's averages are shown, if the agents value alike.
 */
export function averagesSection(
  { instance, table, units }: Reading,
  agents: readonly AgentFigures[],
  words: Words,
): Section[] {
  if (!instance.identical || agents.length < 2) return [];
  const categories = table?.columns.filter(({ role }) => role === "category") ?? [];
  const shown = [...instance.dimensions.entries()].filter(
    ([, dimension]) => !categories.some(({ name }) => dimension.startsWith(`${name}=`)),
  );
  const places = shown.map(([at]) => {
    const average = agents.reduce((sum, { holdings }) => sum + holdings[at].value, 0) / instance.items.length;
    return Math.min(12, Math.max(0, DIGITS - 1 - Math.floor(Math.log10(average || 1))));
  });
  const rows = agents.map(({ name, itemCount, holdings }) => [
    name,
    formatThousands(itemCount),
    ...shown.map(([at], order) => {
      const value = holdings[at].value / itemCount;
      return itemCount > 0 ? { value, text: withUnit(value.toFixed(places[order]), units?.[at]) } : "";
    }),
  ]);
  const isUneven = agents.some(({ itemCount }) => itemCount !== agents[0].itemCount);
  const effect = isUneven
    ? `, so the smaller ${words.bundles} tend to get the larger items`
    : ", and leaves spreads aside";
  const sentences = [
    `This division evens out totals${effect}. For classes, teams or trial arms whose members are alike, use ${words.job("group")}.`,
  ];
  const header = [words.agent, "items", ...shown.map(([, dimension]) => dimension)];
  const tables = shown.length > 0 ? [{ caption: "", header, nameColumns: 1, rows }] : [];
  return [{ kind: "averages", title: "Averages per item", sentences, tables }];
}
