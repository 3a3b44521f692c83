import type { Envy } from "@fairdim/io";
import { percent } from "@fairdim/io/internal";
import { counted } from "@fairdim/model/internal";
import type { ReactNode } from "react";
import { shown } from "../../../store/client.js";
import type { DivisionView, MatrixCell } from "../../../store/view.js";
import { Bar } from "../../../ui/bar.js";
import type { Position } from "../../../ui/grid.js";
import { usePages } from "../../../ui/pager.js";
import { useRemote } from "../../../ui/use-remote.js";

/** A bar to the right of the line is a gap, and one to the left a lead. */
function Gap({ share, reach }: { share: number; reach: number }): ReactNode {
  return (
    <td>
      <div className="share-figures">
        {share > 0 ? <b>{percent(share)} gap</b> : <span>{share === 0 ? "level" : `${percent(share)} to spare`}</span>}
      </div>
      <Bar from={0.5} to={0.5 + share / (2 * reach || 1)} mark={0.5} className={share > 0 ? "gap" : "bar"} />
    </td>
  );
}

function BeforeAndAfter({
  envy: { dimensions, removed, sentence },
  adding,
}: {
  envy: Envy;
  adding: boolean;
}): ReactNode {
  const worstFirst = dimensions.length > 5 ? dimensions.toSorted((a, b) => b.before - a.before) : dimensions;
  const [positions, pager] = usePages(dimensions.length, 5, "columns");
  const reach = dimensions.reduce((most, { before, after }) => Math.max(most, Math.abs(before), Math.abs(after)), 0);
  return (
    <>
      <p>{sentence}</p>
      <table className="shares gaps">
        <thead>
          <tr>
            <th scope="col">Column</th>
            <th scope="col">Before</th>
            <th scope="col">
              {adding ? "Adding" : "Removing"} {counted(removed, "item")}
            </th>
          </tr>
        </thead>
        <tbody>
          {positions.map((at) => (
            <tr key={at}>
              <th scope="row">{worstFirst[at].label}</th>
              <Gap share={worstFirst[at].before} reach={reach} />
              <Gap share={worstFirst[at].after} reach={reach} />
            </tr>
          ))}
        </tbody>
      </table>
      {pager}
    </>
  );
}

/** For a cell without details: there is no envy, or it is not among the thousands that are worst. */
function summaryOf(
  { agents, criterion, chores }: DivisionView,
  { row, column }: Position,
  { before, removed }: MatrixCell,
): string {
  const [agent, other] = [agents[row]?.label, agents[column]?.label];
  if (before > 0)
    return `${agent} has a gap of ${percent(before)} of a total, and none after ${counted(removed, "item")}. The JSON download names them.`;
  if (criterion === "proportional")
    return `${agent} has ${chores ? "no more than" : "at least"} a fair share in every column.`;
  if (row === column) return "Nobody envies their own share. Choose another cell.";
  return `${agent} ${chores ? "carries no more than" : "does not envy"} ${other} in any column.`;
}

export function PairDetail({
  division,
  position: { row, column },
}: {
  division: DivisionView;
  position: Position;
}): ReactNode {
  const pair = useRemote(() => shown.pair(row, column), [division.id, row, column]);
  return (
    <section className="pair" aria-label="The chosen pair" aria-live="polite">
      {pair?.envy ? (
        <BeforeAndAfter envy={pair.envy} adding={division.criterion === "proportional" && !division.chores} />
      ) : (
        pair?.cell && <p>{summaryOf(division, pair, pair.cell)}</p>
      )}
    </section>
  );
}
