import { percent } from "@fairdim/io/internal";
import type { ReactNode } from "react";
import type { DivisionView } from "../../../store/view.js";
import { Card } from "../../../ui/card.js";
import { usePages } from "../../../ui/pager.js";
import { Bar } from "./bar.js";

/** A bar in each cell of a real table, so that no meaning rests on colour and a screen reader gets every figure. */
export function Shares({ division: { agents, dimensions, chores } }: { division: DivisionView }): ReactNode {
  const [columns, dimensionPager] = usePages(dimensions.length, dimensions.length === 5 ? 5 : 4, "dimensions");
  const largest = Math.max(
    ...agents.flatMap(({ due, holdings }) => [due, ...columns.map((at) => holdings[at]?.share ?? 0)]),
  );
  const full = largest * 1.04;
  // In families each member is a dimension, and has a name that only its own row can give.
  const shared = agents.every(({ holdings }) => columns.every((at) => holdings[at]?.label === dimensions[at]));
  return (
    <Card
      title="Shares"
      lead={`How much of each total every agent ${chores ? "carries" : "gets"}, as it values things. The upright line is its fair share.`}
      tools={dimensionPager}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls sideways on a phone, which a keyboard must reach. */}
      <div className="scroll" tabIndex={0}>
        <table className="shares">
          <thead>
            <tr>
              <th scope="col">Agent</th>
              {columns.map((at) => (
                <th key={at} scope="col">
                  {shared ? dimensions[at] : `Member ${at + 1}`}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {agents.map(({ name, label, due, holdings }) => (
              <tr key={name}>
                <th scope="row">{label}</th>
                {columns.map((at) => {
                  if (!holdings[at]) return <td key={at} />;
                  const { share, text, label: member } = holdings[at];
                  return (
                    <td key={at}>
                      <div className="share-figures">
                        <b>{share === null ? "–" : percent(share, 1, true)}</b>
                        <span>{shared ? text : `${member}: ${text}`}</span>
                      </div>
                      <Bar to={(share ?? 0) / full} mark={due / full} />
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
