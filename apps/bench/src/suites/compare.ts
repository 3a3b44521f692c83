import type { Case } from "../cases.js";
import { requireClasp } from "../peers/clasp.js";
import { installCpSat } from "../peers/cp-sat.js";
import { append, isRun, keyOf, type Run, readEntries } from "../records.js";
import { describeRun } from "../report.js";
import { contradiction } from "../standings.js";
import { type Goal, LABELS, type Solver } from "../task.js";
import { runTrial } from "../trial.js";

export interface Comparison {
  goal: Goal;
  solvers: Solver[];
  timeLimitOf(solver: Solver): number;
  /** The results file. */
  results: string;
  /** Skip what the results file already has. */
  resume?: boolean;
}

/** Runs each solver on each case, one after another, and stores every run as it ends. */
export async function compare(cases: readonly Case[], comparison: Comparison): Promise<void> {
  const { goal, timeLimitOf, results, resume } = comparison;
  // The export that clasp is given has no objective.
  const solvers = comparison.solvers.filter((solver) => solver !== "clasp" || goal === "least-c");
  const stored: Run[] = readEntries(results).filter(isRun);
  const done = new Set(resume ? stored.map(keyOf) : []);
  if (solvers.includes("cp-sat")) installCpSat();
  if (solvers.includes("clasp")) requireClasp();
  for (const { instance, notion, ...identity } of cases) {
    for (const solver of solvers) {
      const timeLimit = timeLimitOf(solver);
      const planned = { suite: goal, ...identity, solver, timeLimit };
      if (done.has(keyOf(planned))) continue;
      const run: Run = { ...planned, ...(await runTrial({ solver, goal, instance, notion, timeLimit })) };
      const sameInstance = stored.filter(({ hash }) => hash === run.hash);
      run.wrong = contradiction(run, sameInstance);
      stored.push(run);
      append(results, run);
      const fault = run.wrong ?? run.error;
      console.error(
        `${run.name.padEnd(32)} ${LABELS[solver].padEnd(8)} ${describeRun(run)}${fault ? `: ${fault}` : ""}`,
      );
    }
  }
}
