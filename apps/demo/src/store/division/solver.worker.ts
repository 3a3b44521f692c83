import type { Instance } from "@fairdim/model";
import { type SolveOptions, solve } from "@fairdim/solve";
import { expose } from "comlink";
import type { Solver } from "../solver-run.js";

const controller = new AbortController();

const solver: Solver<Instance, SolveOptions> = {
  solve: (instance, options, onProgress) =>
    solve(instance, { ...options, signal: controller.signal, onProgress: (progress) => void onProgress(progress) }),
  stop: (): void => controller.abort(),
};

expose(solver);
