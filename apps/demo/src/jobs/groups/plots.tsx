import type { Excerpt, Plot } from "@fairdim/io/internal";
import type { ReactNode } from "react";
import type { GroupsView } from "../../store/view.js";
import { Card } from "../../ui/card.js";
import { usePages } from "../../ui/pager.js";
import { Blocks, blocksIn, Figures, plotsIn } from "../../workspace/report.js";

const rounded = (value: number, digits: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: digits });

/** A line for each group, all on one scale. The figures stand beside it, so a screen reader misses nothing. */
function Numbers({ plot: { title, rows }, view }: { plot: Plot & { kind: "spreads" }; view: GroupsView }): ReactNode {
  const dots = view.dots.get(title) ?? [];
  const bands = rows.map(({ average, spread }) =>
    average === null ? [] : [average - (spread ?? 0), average + (spread ?? 0)],
  );
  const ends = (dots.length > 0 ? dots : bands).flat();
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const along = (value: number): number => Math.max(0, Math.min(100, (100 * (value - least)) / (most - least || 1)));
  const overall = `${along(rows.at(-1)?.average ?? 0)}%`;
  return (
    <table className="plot">
      <caption>{title}</caption>
      <thead>
        <tr>
          <td />
          <td>
            <div className="scale" aria-hidden="true">
              <span>{rounded(least, 4)}</span>
              <span>{rounded(most, 4)}</span>
            </div>
          </td>
          <th scope="col">Average</th>
          <th scope="col">Spread</th>
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, -1).map(({ label, text, average, spread }, at) => {
          const [low = 0, high = 0] = bands[at].map(along);
          const centre = `${along(average ?? 0)}%`;
          return (
            <tr key={label}>
              <th scope="row">{view.groups[at].label}</th>
              <td className="strip">
                <svg aria-hidden="true">
                  <rect x={`${low}%`} width={`${high - low}%`} y={6} height={14} rx={3} className="band" />
                  <line x1={overall} x2={overall} y2={26} className="overall" />
                  {[...(dots[at] ?? []).entries()].map(([order, value]) => (
                    <circle key={order} cx={`${along(value)}%`} cy={13} r={3.5} />
                  ))}
                  {average !== null && <line x1={centre} x2={centre} y1={3} y2={23} className="average" />}
                </svg>
              </td>
              <td>
                <b>{text}</b>
              </td>
              <td>{spread === null ? "–" : rounded(spread, 2)}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Counts({
  plot: { title, values, rows },
  view,
}: {
  plot: Plot & { kind: "counts" };
  view: GroupsView;
}): ReactNode {
  const entries = rows.slice(0, -1).map(({ counts }, at) => [view.groups[at].label, ...counts.map(String)]);
  return <Figures table={{ kind: "table", caption: title, header: ["group", ...values], nameColumns: 1, entries }} />;
}

export function Plots({ report, groups }: { report: Excerpt; groups: GroupsView }): ReactNode {
  const plots = plotsIn(report, "plots");
  const [columns, pager] = usePages(plots.length, 8, "columns");
  if (plots.length === 0) return null;
  const lead = plots.some(({ kind }) => kind === "spreads")
    ? "A dot is a person, the dark mark the group’s average, and the band how widely its members vary. The dashed line is everyone’s average."
    : "How many of each kind every group has.";
  return (
    <Card title="How alike they are" lead={lead} tools={pager}>
      <div className="plots">
        {columns.map((at) => {
          const plot = plots[at];
          if (plot.kind === "spreads") return <Numbers key={at} plot={plot} view={groups} />;
          return plot.kind === "counts" && <Counts key={at} plot={plot} view={groups} />;
        })}
      </div>
      <details className="history footnote">
        <summary>For experts</summary>
        <Blocks of={blocksIn(report, "alike")} />
      </details>
    </Card>
  );
}
