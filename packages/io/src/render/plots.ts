// Plots in plain HTML and CSS. They show only each group's figures, so that no member can be picked out.

import type { CountComparison, NumberComparison } from "../report/groups/comparison.js";
import { escaped } from "./html-parts.js";

const MOST_VALUES = 8;

const figure = (name: string, body: string): string =>
  `<figure><figcaption>${escaped(name)}</figcaption>${body}</figure>`;

const line = (label: string, marks: string, text = ""): string =>
  `<div class="line"><span>${escaped(label)}</span><div class="lane">${marks}</div><span>${escaped(text)}</span></div>`;

/** Each group's average as a dot, with a standard deviation to each side, against the whole table's average. */
export function numberPlot(
  groups: readonly string[],
  { name, amounts, deviation, averages, spreads }: NumberComparison,
): string {
  const centre = averages.whole;
  if (centre === null || deviation === 0) return "";
  const reach = 1.05 * (Math.max(averages.most - centre, centre - averages.least) + Math.max(spreads.most, deviation));
  const at = (value: number): string => `${(50 + (50 * (value - centre)) / reach).toFixed(2)}%`;
  const row = (label: string, average: number | null, spread: number | null): string => {
    if (average === null || spread === null) return line(label, "", amounts.of(null));
    const whisker = `<i class="whisker" style="left:${at(average - spread)};width:${((100 * spread) / reach).toFixed(2)}%"></i>`;
    return line(
      label,
      `<i class="centre"></i>${whisker}<i class="dot" style="left:${at(average)}"></i>`,
      amounts.of(average),
    );
  };
  const rows = groups.map((group, order) => row(group, averages.figures[order], spreads.figures[order]));
  return figure(name, `${rows.join("")}<div class="whole">${row("all", centre, deviation)}</div>`);
}

/** Each group's make-up as one bar. Nothing is drawn for a category with more values than can be told apart. */
export function countPlot(groups: readonly string[], { name, values }: CountComparison): string {
  if (values.length < 2 || values.length > MOST_VALUES) return "";
  const row = (label: string, counts: (number | null)[]): string => {
    const parts = counts.map((count, at) => (count ? `<b class="v${at}" style="flex:${count}">${count}</b>` : ""));
    return line(label, `<div class="stack">${parts.join("")}</div>`);
  };
  const rows = groups.map((group, order) =>
    row(
      group,
      values.map(({ counts }) => counts.figures[order]),
    ),
  );
  const whole = row(
    "all",
    values.map(({ counts }) => counts.whole),
  );
  const key = values.map(({ label }, at) => `<span><i class="v${at}"></i>${escaped(label)}</span>`);
  return figure(name, `${rows.join("")}<div class="whole">${whole}</div><p class="key">${key.join(" ")}</p>`);
}

export const PLOT_STYLE = `
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr)); gap: 1.4rem 2.4rem; }
figure { margin: 0; break-inside: avoid; print-color-adjust: exact; } figcaption { font-weight: 600; margin-bottom: .2rem; }
.line { display: grid; grid-template-columns: 4.5rem 1fr 4.5rem; gap: .5rem; font-size: .85rem; font-variant-numeric: tabular-nums; }
.line > span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; } .line > span:last-child { text-align: right; }
.whole { border-top: 1px solid var(--line); color: var(--soft); }
.lane { position: relative; } .lane i { position: absolute; }
.centre { left: 50%; top: 0; bottom: 0; width: 1px; background: var(--soft); }
.whisker { top: calc(50% - 2px); height: 4px; border-radius: 2px; background: var(--bar); opacity: .45; }
.dot { top: calc(50% - 5px); width: 10px; height: 10px; margin-left: -5px; border-radius: 50%; background: var(--bar); }
.stack { display: flex; gap: 1px; margin: 1px -5rem 1px 0; } .stack b { min-width: 0; overflow: hidden; color: #1b2330; font-weight: 400; text-align: center; }
.key { font-size: .85rem; } .key span { margin-right: .7rem; white-space: nowrap; } .key i { display: inline-block; width: .8em; height: .8em; margin-right: .3em; }
.v0 { background: #8fc1ec; } .v1 { background: #f3bd63; } .v2 { background: #7fd1b4; } .v3 { background: #e5b0cf; }
.v4 { background: #f0e981; } .v5 { background: #c3c8d0; } .v6 { background: #f09f7d; } .v7 { background: #b4aeea; }
`;
