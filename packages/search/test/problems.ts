import { createInstance } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { TUNING } from "../src/tuning.js";

export function problemOf({ instance, definition }) {
  return compile(createInstance(instance), definition);
}

/** Runs a search to its end in short stretches, so that pausing is exercised too. */
export function finish(proof) {
  for (;;) {
    const outcome = proof.run(20_000);
    if (outcome) return outcome.status;
  }
}

/** Changes tunables for one test. */
export function tuned(onTestFinished, changes) {
  const before = { ...TUNING };
  Object.assign(TUNING, changes);
  onTestFinished(() => Object.assign(TUNING, before));
}
