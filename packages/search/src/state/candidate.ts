import { assess, isCrowd, type Problem, type Removal } from "@fairdim/model/internal";

/** An allocation, with any removal sets that help to check it. */
export interface Candidate {
  owners: Int32Array;
  removals?: Removal[];
}

/** Roughly the operations that checking one allocation takes. */
export function checkingCost(problem: Problem): number {
  const { values, agentCount: n, criterion } = problem;
  return (
    20_000 + 10 * values.length + (isCrowd(problem) ? 5000 * n + 12 * n * n : 1500 * n * (criterion === "envy" ? n : 1))
  );
}

/** A copy of the allocation, if the checker shows with a modest effort that it is fair up to c. */
export function ifFair(problem: Problem, owners: Int32Array, c: number, deadline: number): Candidate | undefined {
  if (c >= problem.itemCount) return { owners: owners.slice() };
  const assessment = assess(problem, owners, {
    target: c,
    work: 10 * checkingCost(problem),
    deadline,
    shareSets: true,
  });
  return assessment.c <= c ? { owners: owners.slice(), removals: assessment.removals } : undefined;
}
