import type { ReactNode } from "react";
import type { CountPlot, GroupsReport, NumberPlot } from "../../store/view.js";
import { Card, Sentences } from "../../ui/card.js";
import { usePages } from "../../ui/pager.js";

interface Props<Plot> {
  plot: Plot;
  /** The groups in sight, by position, with their labels. */
  rows: [at: number, label: string][];
}

/** A line for each group, all on one scale. The figures stand beside it, so a screen reader misses nothing. */
function Numbers({ plot: { name, least, most, overall, groups }, rows }: Props<NumberPlot>): ReactNode {
  const along = (value: number): number =>
    most.value > least.value ? (100 * (value - least.value)) / (most.value - least.value) : 50;
  const x = (value: number): string => `${Math.max(0, Math.min(100, along(value)))}%`;
  return (
    <table className="plot">
      <caption>{name}</caption>
      <thead>
        <tr>
          <td />
          <td>
            <div className="scale" aria-hidden="true">
              <span>{least.text}</span>
              <span>{most.text}</span>
            </div>
          </td>
          <th scope="col">Average</th>
          <th scope="col">Spread</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([at, label]) => {
          const { average, spread, values } = groups[at];
          const [low, high] = average && spread ? [average.value - spread.value, average.value + spread.value] : [0, 0];
          return (
            <tr key={at}>
              <th scope="row">{label}</th>
              <td className="strip">
                <svg aria-hidden="true">
                  <rect
                    x={x(low)}
                    width={`${Math.min(100, along(high)) - Math.max(0, along(low))}%`}
                    y={6}
                    height={14}
                    rx={3}
                    className="band"
                  />
                  <line x1={x(overall)} x2={x(overall)} y2={26} className="overall" />
                  {[...values.entries()].map(([order, value]) => (
                    <circle key={order} cx={x(value)} cy={13} r={3.5} />
                  ))}
                  {average && <line x1={x(average.value)} x2={x(average.value)} y1={3} y2={23} className="average" />}
                </svg>
              </td>
              <td>
                <b>{average?.text ?? "–"}</b>
              </td>
              <td>{spread?.text ?? "–"}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function Counts({ plot: { name, labels, counts }, rows }: Props<CountPlot>): ReactNode {
  const [columns, pager] = usePages(labels.length, 4, `values of ${name}`);
  const largest = counts.reduce((most, each) => Math.max(most, ...each), 1);
  return (
    <div>
      <table className="plot counts">
        <caption>{name}</caption>
        <thead>
          <tr>
            <td />
            {columns.map((code) => (
              <th key={code} scope="col">
                {labels[code]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([at, label]) => (
            <tr key={at}>
              <th scope="row">{label}</th>
              {columns.map((code) => (
                <td key={code}>
                  <div>
                    <b>{counts[at][code]}</b>
                    <span style={{ width: `${(70 * counts[at][code]) / largest}%` }} />
                  </div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {pager}
    </div>
  );
}

export function Plots({ report: { groups, plots, verdict } }: { report: GroupsReport }): ReactNode {
  const [positions, groupPager] = usePages(groups.length, 16, "groups");
  const [columns, columnPager] = usePages(plots.length, 8, "columns");
  if (plots.length === 0) return null;
  const rows = positions.map((at): [number, string] => [at, groups[at].label]);
  const hasNumbers = plots.some((plot) => "overall" in plot);
  return (
    <Card
      title="How alike they are"
      lead={
        hasNumbers
          ? "A dot is a person, the dark mark the group’s average, and the band its spread (one standard deviation each way). The dashed line is everyone’s average."
          : "How many of each kind every group has."
      }
      tools={
        (groupPager || columnPager) && (
          <>
            {groupPager}
            {columnPager}
          </>
        )
      }
    >
      <div className="plots">
        {columns.map((at) => {
          const plot = plots[at];
          return "overall" in plot ? (
            <Numbers key={at} plot={plot} rows={rows} />
          ) : (
            <Counts key={at} plot={plot} rows={rows} />
          );
        })}
      </div>
      <Sentences of={verdict.slice(1)} className="sentences soft footnote" />
    </Card>
  );
}
