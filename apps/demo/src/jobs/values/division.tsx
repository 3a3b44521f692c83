import type { Amount, SectionTable } from "@fairdim/io";
import { formatThousands } from "@fairdim/io/internal";
import type { ReactNode } from "react";
import { shown } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { AnswerIcon } from "../../ui/answer-icon.js";
import { Sentences } from "../../ui/card.js";
import { CopyButton } from "../../ui/copy-button.js";
import { useRemote } from "../../ui/use-remote.js";
import { Downloads, ShareLink } from "../../workspace/export.js";
import { Blocks } from "../../workspace/report.js";

function textOf(cell: string | Amount | undefined): string {
  return typeof cell === "object" ? cell.text : (cell ?? "");
}

/** `rows` are from, to and the amount. The cash or a debt stands on one side as a party that is no person. */
function transfersIn(rows: SectionTable["rows"], people: string[]): string[] {
  return rows.map((row) => {
    const [from, to, amount] = row.map(textOf);
    if (!people.includes(from)) return `${to} takes ${amount} of the cash.`;
    return people.includes(to) ? `${from} pays ${to} ${amount}.` : `${from} pays ${amount} of the debt.`;
  });
}

/** Who gets what and who pays what, without anyone's values. */
export function Division({ view: { report, division, solving } }: { view: View }): ReactNode {
  const bundles = useRemote(() => shown.bundles(), [division?.id ?? 0]);
  if (!report || !division) return null;
  const [{ answer, lead }, { agents, settled, sections }] = [report, division];
  const money = sections.find(({ kind }) => kind === "money");
  const labels = agents.map(({ label }) => label);
  const transfers = transfersIn(money?.tables[1]?.rows ?? [], labels);
  const leftover = sections.find(({ kind }) => kind === "leftover")?.tables[0].rows.map(([name]) => textOf(name)) ?? [];
  const isSettled = answer === "yes" && settled;
  const tone = answer === "yes" && money && !settled ? "undecided" : answer;
  const isEqual = agents.every(({ due }) => due === agents[0].due);
  const balanceOf = (at: number): string | undefined => {
    const amount = division.payments?.[at];
    return amount ? `${amount < 0 ? "pays" : "receives"} ${formatThousands(Math.abs(amount).toFixed(2))}` : undefined;
  };
  const text = async (): Promise<string> => [await shown.text(), ...transfers].join("\n");
  return (
    <section className="card verdict figures" inert={solving} data-tone={tone} aria-label="Who gets what">
      <div className="headline" role="status">
        <AnswerIcon answer={tone} />
        <h2>
          {isSettled
            ? `Nobody would rather have another’s share${isEqual ? "" : ", in proportion to what each is due"}`
            : report.headline}
        </h2>
      </div>
      {isSettled ? (
        <p>That counts the things and the money together, by each person’s own values and up to rounding.</p>
      ) : (
        <Blocks of={lead.slice(0, answer === "yes" ? 1 : undefined)} />
      )}
      {money && !settled && <p className="notes">No payments can end all envy here. Those below come nearest.</p>}
      <div className="split">
        {[...labels.entries(), ...(leftover.length > 0 ? [[-1, "Left over"] as const] : [])].map(([at, label]) => {
          const things = at < 0 ? leftover : bundles?.[at];
          return (
            <section key={at} aria-label={label} data-out={at < 0 || undefined}>
              <h3>{label}</h3>
              <Sentences of={things?.length === 0 ? ["none of the things"] : (things ?? [])} className="things" />
              {balanceOf(at) && <p className="balance">{balanceOf(at)}</p>}
            </section>
          );
        })}
      </div>
      {money && (
        <section aria-label="Who pays what">
          <h3>Who pays what</h3>
          <Sentences
            of={transfers.length > 0 ? transfers : ["Nobody needs to pay anything."]}
            className="sentences transfers"
          />
        </section>
      )}
      <div className="actions verdict-foot">
        {agents.length > 0 && (
          <CopyButton primary text={text}>
            Copy as text
          </CopyButton>
        )}
        <Downloads hasDivision={agents.length > 0} primary={false} />
        <ShareLink />
      </div>
    </section>
  );
}
