import type { Instance, Result } from "@fairdim/model";
import { type Progress, type SolveOptions, solve } from "@fairdim/solve";
import { expose } from "comlink";

const controller = new AbortController();

/** One run. The worker is ended after it, so no engine's thread or memory can outlive the run. */
const solver = {
  solve: (instance: Instance, options: SolveOptions, onProgress: (progress: Progress) => void): Promise<Result> =>
    solve(instance, { ...options, signal: controller.signal, onProgress: (progress) => void onProgress(progress) }),
  stop: (): void => controller.abort(),
};

export type Solver = typeof solver;

expose(solver);
