import { spawnSync } from "node:child_process";
import { exportQuestion, readSolution } from "@fairdim/encoder";
import { InputError } from "@fairdim/model";
import { ownersOf } from "@fairdim/model/internal";
import type { Contestant } from "../task.js";
import { contestantOn } from "./contestant.js";

/** Fails before any run if clasp is missing. */
export function requireClasp(): void {
  if (spawnSync("clasp", ["--version"]).error)
    throw new InputError("clasp is not installed. Install Debian's package clasp, or leave it out of --solvers.");
}

/** The native pseudo-Boolean solver, with its default options, on fairdim's own OPB export. */
export const clasp: Contestant = contestantOn(async (instance, { notion }, c, deadline, found) => {
  const { text, map } = exportQuestion(instance, { notion, c, format: "opb" });
  const timeout = Math.max(1, Math.ceil(deadline - Date.now()));
  const { stdout, signal } = spawnSync("clasp", { input: text, encoding: "utf8", timeout, killSignal: "SIGKILL" });
  // It gives up without a verdict on numbers beyond 32 bits.
  if (signal || !/^s (UN)?SATISFIABLE/m.test(stdout)) return false;
  const answer = readSolution(instance, { map, solution: stdout });
  if (answer.status === "found") found(ownersOf(instance, answer.allocation));
  return answer.status === "claimed-infeasible";
});
