import type { JobResult } from "@fairdim/io/internal";

/** Scripts rely on these. In particular `no` is a proof, so nothing else may end with it. */
export const EXIT = {
  yes: 0,
  no: 1,
  badInput: 2,
  undecided: 3,
  /** A bug in fairdim: EX_SOFTWARE of sysexits.h. */
  crash: 70,
  /** A second Ctrl-C. */
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

const BY_STATUS = {
  optimal: EXIT.yes,
  feasible: EXIT.yes,
  given: EXIT.yes,
  passed: EXIT.yes,
  infeasible: EXIT.no,
  failed: EXIT.no,
  unknown: EXIT.undecided,
  undecided: EXIT.undecided,
};

export function exitCodeOf(result: JobResult): ExitCode {
  // Groups that were only measured fail their check by breaking a rule.
  return result.status === "given" && result.brokenRules ? EXIT.no : BY_STATUS[result.status];
}
