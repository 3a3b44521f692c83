import { addRules, type Reading } from "@fairdim/io";
import { readInstanceWith } from "@fairdim/io/internal";
import { check, type Result, verifyCertificate } from "@fairdim/model";
import { CONTROLS } from "../../work/controls.js";
import type { Setup, Work } from "../../work/work.js";
import { faultOf } from "../faults.js";
import { outlineOf, type Question, type ReadTable } from "../reader.js";
import { readOwnValues } from "./own-values.js";
import { ShownDivision, solutionIn } from "./shown-division.js";

/** Checking the strong notion is NP-hard, and a move by hand must answer soon. The report says if this was too short. */
const CHECK_SECONDS = 1;

function questionOf(plain: Reading, { read: _read, match: _match, rules, ...options }: Setup): Question {
  const reading = addRules(plain, rules);
  const { instance } = reading;
  const { objective: _objective, seed: _seed, timeLimit: _timeLimit, c, ...definition } = options;
  const { notion, criterion, chores } = definition;
  return {
    startSolver: () => new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" }),
    input: instance,
    options,
    size: instance.units.length,
    show(result) {
      const solution = solutionIn(result as Result);
      const verification = solution && verifyCertificate(instance, { ...solution, notion, criterion, chores });
      if (verification?.valid === false) throw new Error(verification.reason);
      return new ShownDivision(reading, result as Result, rules);
    },
    check(allocation) {
      const asked = { ...definition, c: c === "any" ? undefined : c, timeLimit: CHECK_SECONDS };
      return new ShownDivision(reading, check(instance, allocation, asked), rules);
    },
  };
}

/** For resources and for own values. */
export function readDivision(work: Work): ReadTable {
  try {
    const plain =
      work.job === "values" ? readOwnValues(work.table) : readInstanceWith(CONTROLS, work.table, work.setup.read);
    const { agents = [], items = [] } = plain?.instance ?? {};
    return { ...outlineOf(work, plain?.table), agents, items, ask: plain && ((setup) => questionOf(plain, setup)) };
  } catch (error) {
    return { ...outlineOf(work), agents: [], items: [], fault: faultOf(error) };
  }
}
