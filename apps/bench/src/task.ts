import type { Allocation, Certificate, InstanceInput, Notion } from "@fairdim/model";

export const SOLVERS = ["fairdim", "highs", "cp-sat", "clasp"] as const;
export type Solver = (typeof SOLVERS)[number];
export const LABELS: Record<Solver, string> = {
  fairdim: "fairdim",
  highs: "HiGHS",
  "cp-sat": "CP-SAT",
  clasp: "clasp",
};

/** What a solver minimises: c, or the worst envy. */
export type Goal = "least-c" | "balance";

/** The threads that fairdim and CP-SAT may use. The WebAssembly build of HiGHS has only one, and clasp takes one by default. */
export const THREADS = 2;

export interface Task {
  solver: Solver;
  goal: Goal;
  instance: InstanceInput;
  notion: Notion;
  /** Seconds of wall time. */
  timeLimit: number;
}

/** What a solver reports as it goes. */
export interface Finding {
  allocation?: Allocation;
  certificate?: Certificate;
  /** The c that fairdim says its allocation has. A peer's allocation gets whatever c the checker finds. */
  c?: number;
  lowerBound?: number;
}

/** A loaded solver. */
export type Contestant = (task: Task, report: (finding: Finding) => void) => Promise<void>;

/** A line from the child process. `seconds` count from `started`. */
export type Message = Finding & { seconds: number; started?: true; ended?: true; error?: string };
