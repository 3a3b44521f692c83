import { formatThousands, listed } from "@fairdim/io/internal";
import { Loader } from "@mantine/core";
import type { ReactNode } from "react";
import { Callout } from "../../ui/callout.js";
import { Sentences } from "../../ui/card.js";
import { duration } from "../../ui/duration.js";
import type { Comparison, Contender, EngineAnswer } from "./compare-engines.js";
import type { EngineRun } from "./use-worker.js";

/** In the order in which they run. */
const ENGINES: Record<Contender, [name: string, method: string]> = {
  polynomial: ["Polynomial", "Guarantees a c, never refutes"],
  branch: ["Depth-first search", "Exact, branch and bound"],
  dp: ["DP", "Exact, Theorems 10 and 11"],
  sat: ["SAT", "Exact, MiniSat"],
  ilp: ["ILP", "HiGHS, in floating point, on SAT’s encoding"],
  arithmetic: ["Arithmetic", "Exact, needs no search"],
  search: ["Local search", "Finds, but cannot exhaust"],
};
const EXACT = ["branch", "dp", "sat", "ilp"] as const;
const TONES = { yes: "yes", no: "no", undecided: "undecided", "not applicable": "none" };

function agreementOf({ answers, agree }: Comparison): [tone: string, sentence: string] | undefined {
  const saying = (verdict: EngineAnswer["verdict"], among: readonly Contender[] = EXACT): string[] =>
    among.filter((engine) => answers[engine]?.verdict === verdict).map((engine) => ENGINES[engine][0]);
  const all = Object.keys(ENGINES) as Contender[];
  const [yes, no] = [saying("yes", all), saying("no", all)];
  if (yes.length > 0 && no.length > 0) {
    return [
      "no",
      `The engines disagree: ${listed(yes)} found an allocation that ${listed(no)} ruled out. This is a bug.`,
    ];
  }
  if (agree === undefined) return undefined;
  if (yes.length + no.length === 0) return ["undecided", "Undecided: no engine reached a verdict. This is not a “no”."];
  const [tone, word] = yes.length > 0 ? ["yes", "Yes"] : ["no", "No"];
  if (agree)
    return [tone, `${word}. All ${saying("yes").length + saying("no").length} complete engines that apply agree.`];
  return [
    tone,
    `${word}, by ${listed([...yes, ...no])}. Without a verdict from ${listed(saying("undecided"))}, this is not full agreement.`,
  ];
}

function workOf(answer?: EngineAnswer): string {
  return Object.entries(answer?.statistics ?? {})
    .map(([name, count]) => `${name}: ${formatThousands(count)}`)
    .join(", ");
}

function leastOf({ lower, upper, reason }: NonNullable<Comparison["least"]>): string {
  if (upper === undefined) return "No allocation that keeps the rules was found, at any c.";
  return `The least c is ${lower === upper ? upper : `between ${lower} and ${upper}`}. ${reason}`;
}

function Answer({ comparison }: { comparison: Comparison }): ReactNode {
  const { back, bundles, least } = comparison;
  const [tone, sentence] = agreementOf(comparison) ?? [];
  if (!sentence && !back && !bundles) return null;
  return (
    <section className="answer" data-tone={tone ?? "info"} aria-label="Answer" aria-live="polite">
      {sentence && <strong>{sentence}</strong>}
      {least && <p className="soft">{leastOf(least)}</p>}
      {bundles && (
        <div>
          <h3>An allocation</h3>
          <Sentences of={bundles} className="chips" />
        </div>
      )}
      {back && (
        <div>
          <h3>Mapped back: {back.sentence}</h3>
          <Sentences of={back.lines} className="chips" />
        </div>
      )}
    </section>
  );
}

export function Engines({ run }: { run?: EngineRun }): ReactNode {
  const notes = Object.entries(ENGINES).flatMap(([engine, [name]]) => {
    const note = run?.comparison.answers[engine as Contender]?.note;
    return note ? `${name}: ${note}` : [];
  });
  const waiting =
    run?.state === "running" ? (
      <Loader size={14} role="img" aria-label="running" />
    ) : (
      <span className="soft">{run ? (run.state === "stopped" ? "stopped" : "no answer") : "not run"}</span>
    );
  return (
    <>
      {run?.failure !== undefined && (
        <Callout tone="no" title="The engines could not finish">
          <p>{run.failure}</p>
        </Callout>
      )}
      {run?.state === "stopped" && (
        <Callout tone="info" title="You stopped the engines">
          <p>The verdicts that had come in still hold.</p>
        </Callout>
      )}
      {run?.state === "overdue" && (
        <Callout tone="undecided" title="The time limit passed without an answer">
          <p>The engines were ended. This is not a “no”, and the verdicts that had come in still hold.</p>
        </Callout>
      )}
      <table className="engines" aria-label="Engines">
        <thead>
          <tr>
            <th scope="col">Engine</th>
            <th scope="col">Verdict</th>
            <th scope="col">c reached</th>
            <th scope="col">Guarantee</th>
            <th scope="col">Time</th>
          </tr>
        </thead>
        <tbody>
          {Object.entries(ENGINES).map(([engine, [name, method]]) => {
            const answered = run?.comparison.answers[engine as Contender];
            if (engine === "arithmetic" && !answered) return null;
            return (
              <tr key={engine}>
                <th scope="row">
                  {name} <small className="method">{method}</small>
                  <small>{workOf(answered)}</small>
                </th>
                <td>
                  {answered ? (
                    <span className="badge" data-tone={TONES[answered.verdict]}>
                      {answered.verdict}
                    </span>
                  ) : (
                    waiting
                  )}
                </td>
                <td>{answered?.c}</td>
                <td>
                  {answered?.guarantee && (
                    <>
                      c ≤ {answered.guarantee.c} <small>{answered.guarantee.source}</small>
                    </>
                  )}
                </td>
                <td>{answered && answered.verdict !== "not applicable" && duration(answered.seconds)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      <Sentences of={notes} className="sentences soft footnote" />
      {run && <Answer comparison={run.comparison} />}
      <p className="soft footnote">
        Times include starting a worker and loading the solver. Every “yes” has passed the exact checker.
      </p>
    </>
  );
}
