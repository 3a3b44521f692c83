import { type Excerpt, formatThousands } from "@fairdim/io/internal";
import type { ReactNode } from "react";
import { shown } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { AnswerIcon } from "../../ui/answer-icon.js";
import { Sentences } from "../../ui/card.js";
import { CopyButton } from "../../ui/copy-button.js";
import { Downloads, ShareLink } from "../../workspace/export.js";
import { Blocks, blocksIn, Parts } from "../../workspace/report.js";

/** The report's rows are from, to and the amount. The cash or a debt stands on one side as a party that is no person. */
function transfersIn(report: Excerpt, people: string[]): string[] {
  const rows = blocksIn(report, "transfers").flatMap((block) => (block.kind === "table" ? block.entries : []));
  return rows.map((row) => {
    const [from, to, amount] = row.map((cell) => (typeof cell === "string" ? cell : cell.text));
    if (!people.includes(from)) return `${to} takes ${amount} of the cash.`;
    return people.includes(to) ? `${from} pays ${to} ${amount}.` : `${from} pays ${amount} of the debt.`;
  });
}

/** Who gets what and who pays what, without anyone's values. */
export function Division({ view: { report, payments, solving } }: { view: View }): ReactNode {
  if (!report) return null;
  const { answer, headline, lead } = report;
  const shares = blocksIn(report, "bundles").flatMap((block) => (block.kind === "lists" ? block.entries : []));
  const transfers = transfersIn(
    report,
    shares.map(({ label }) => label),
  );
  const shareable = lead.filter((block) => !("quotesValues" in block));
  const places = payments?.every(Number.isInteger) ? 0 : 2;
  const text = async (): Promise<string> => [await shown.text(), ...transfers].join("\n");
  return (
    <div className="stack figures" inert={solving}>
      <section className="card verdict" data-tone={answer} aria-label="Who gets what">
        <div className="headline" role="status">
          <AnswerIcon answer={answer} />
          <h2>{headline}</h2>
        </div>
        {payments && answer === "yes" ? (
          <p>That counts the things and the money together, by each person’s own values.</p>
        ) : (
          <Blocks of={answer === "yes" ? shareable.slice(0, 1) : shareable} />
        )}
        <div className="split">
          {shares.map(({ name, label, members }, at) => {
            const amount = payments?.[at] ?? 0;
            return (
              <section key={name} aria-label={label}>
                <header>
                  <h3>{label}</h3>
                </header>
                <Sentences of={members.length === 0 ? ["none of the things"] : members} className="things" />
                {amount !== 0 && (
                  <p className="balance">
                    {amount < 0 ? "pays" : "receives"} {formatThousands(Math.abs(amount).toFixed(places))}
                  </p>
                )}
              </section>
            );
          })}
        </div>
        {payments && (
          <section aria-label="Who pays what">
            <h3>Who pays what</h3>
            <Sentences
              of={transfers.length > 0 ? transfers : ["Nobody needs to pay anything."]}
              className="sentences transfers"
            />
          </section>
        )}
        <div className="actions verdict-foot">
          {shares.length > 0 && (
            <CopyButton primary text={text}>
              Copy as text
            </CopyButton>
          )}
          <Downloads hasDivision={shares.length > 0} primary={false} />
          <ShareLink />
        </div>
      </section>
      <Parts of={report} where={(id) => id === "leftover"} />
    </div>
  );
}
