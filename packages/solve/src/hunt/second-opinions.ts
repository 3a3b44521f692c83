import type { InstanceInput } from "@fairdim/model";
import { crossCheck, type ExactEngine } from "../cross-check.js";
import { type Run, watch } from "../run.js";
import type { Fairness } from "./shape.js";

export const OPINIONS = 2;

/**
 * Asks the exact engines, one after another, until two have proved that the instance has no fair allocation, and
 * returns those that did. There are fewer if the run ended first.
 *
 * @throws Error if an engine finds a fair allocation.
 */
export async function refuters(
  instance: InstanceInput,
  fairness: Fairness,
  { deadline, signal }: Pick<Run, "deadline" | "signal">,
): Promise<ExactEngine[]> {
  const enough = new AbortController();
  const stop = (): void => enough.abort();
  const refuted: ExactEngine[] = [];
  if (signal?.aborted) return refuted;
  const unwatch = watch(signal, stop);
  const { engines } = await crossCheck(instance, {
    ...fairness,
    timeLimit: Math.max(0, deadline - Date.now()) / 1000,
    threads: 1,
    signal: enough.signal,
    onAnswer(engine, { status }) {
      // These two solve the same 0/1 model, so they are one opinion.
      if (engine === "ilp" && refuted.includes("sat")) return;
      if (status === "refuted" && refuted.push(engine) === OPINIONS) stop();
    },
  }).finally(unwatch);
  const dissenter = Object.entries(engines).find(([, verdict]) => verdict === "feasible");
  if (!dissenter) return refuted;
  const question = JSON.stringify({ instance, ...fairness });
  throw new Error(`The ${dissenter[0]} engine found a fair allocation where the hunt counted none: ${question}`);
}
