// Plots in plain HTML, CSS and SVG.
import type { CountPlot, Heatmap, LinePlot, Plot, SpreadPlot } from "../report/report.js";
import { escaped, scrolling } from "./html-parts.js";

function plotRow(label: string, marks: string, text = ""): string {
  return `<div class="row"><span>${escaped(label)}</span><div class="marks">${marks}</div><span>${escaped(text)}</span></div>`;
}

function spreads({ rows }: SpreadPlot): string {
  const centre = rows.at(-1)?.average ?? 0;
  const farthest = Math.max(...rows.map(({ average }) => Math.abs((average ?? centre) - centre)));
  const reach = 1.05 * (farthest + Math.max(...rows.map(({ spread }) => spread ?? 0)));
  const at = (value: number): string => `${(50 + (50 * (value - centre)) / reach).toFixed(2)}%`;
  const drawn = rows.map(({ label, text, average, spread }) => {
    if (average === null || spread === null) return plotRow(label, "", text);
    const whisker = `<i class="whisker" style="left:${at(average - spread)};width:${((100 * spread) / reach).toFixed(2)}%"></i>`;
    return plotRow(label, `<i class="centre"></i>${whisker}<i class="dot" style="left:${at(average)}"></i>`, text);
  });
  return `<div>${drawn.join("")}</div>`;
}

function counts({ values, rows }: CountPlot): string {
  const drawn = rows.map(({ label, counts }) => {
    const parts = counts.map((count, at) => (count ? `<b class="v${at}" style="flex:${count}">${count}</b>` : ""));
    return plotRow(label, `<div class="stack">${parts.join("")}</div>`);
  });
  const key = values.map((value, at) => `<span><i class="v${at}"></i>${escaped(value)}</span>`);
  return `<div>${drawn.join("")}</div><p class="key">${key.join(" ")}</p>`;
}

/** Each point is labelled with its own figures, so the axes need no scale. */
function line({ title, axes, points }: LinePlot): string {
  const [widest, tallest] = (["x", "y"] as const).map((axis) => Math.max(...points.map((one) => one[axis].value)) || 1);
  const placed = points
    .toSorted((a, b) => a.x.value - b.x.value)
    .map((point) => {
      const [left, top] = [30 + (420 * point.x.value) / widest, 230 - (200 * point.y.value) / tallest].map(Math.round);
      return { ...point, left, top };
    });
  const marks = placed.map(
    ({ x, y, isChosen, left, top }) =>
      `<g${isChosen ? ' class="chosen"' : ""}><circle cx="${left}" cy="${top}" r="${isChosen ? 6 : 4}"/>` +
      `<text x="${left + 7}" y="${top - 7}">${escaped(`${x.text}: ${y.text}`)}</text></g>`,
  );
  return `<svg viewBox="0 0 540 260" role="img" aria-label="${escaped(title)}"><path d="M30 20V230H530"/>
<text x="530" y="250" text-anchor="end">${escaped(axes.x)}</text><text transform="translate(20 20) rotate(-90)" text-anchor="end">${escaped(axes.y)}</text>
<polyline points="${placed.map(({ left, top }) => `${left},${top}`).join(" ")}"/>${marks.join("")}</svg>`;
}

function heatmap({ title, header, rows }: Heatmap): string {
  const body = rows.map(({ label, cells }) => {
    const drawn = cells.map(({ text, note = "", shade }) =>
      shade === undefined
        ? `<td class="soft">${escaped(text)}</td>`
        : `<td style="background:rgb(var(--heat)/${(0.1 + 0.55 * shade).toFixed(2)})">${escaped(text)}<small>${escaped(note)}</small></td>`,
    );
    return `<tr><th scope="row" class="name">${escaped(label)}</th>${drawn.join("")}</tr>`;
  });
  const head = header.map((name) => `<th scope="col">${escaped(name)}</th>`).join("");
  return scrolling(
    title,
    `<table class="heatmap"><thead><tr>${head}</tr></thead><tbody>${body.join("\n")}</tbody></table>`,
  );
}

export function drawPlot(plot: Plot): string {
  if (plot.kind === "heatmap") return heatmap(plot);
  const drawn = plot.kind === "spreads" ? spreads(plot) : plot.kind === "counts" ? counts(plot) : line(plot);
  return `<figure><figcaption>${escaped(plot.title)}</figcaption>${drawn}</figure>`;
}
