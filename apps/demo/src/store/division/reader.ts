import { addRules, type Reading } from "@fairdim/io";
import { readInstanceWith } from "@fairdim/io/internal";
import {
  type Allocation,
  check,
  type Payments,
  type RebalanceResult,
  type Result,
  type Settled,
  type SettleResult,
  verifyCertificate,
} from "@fairdim/model";
import { checkRebalancing, checkSettlement } from "@fairdim/model/internal";
import { wordingOf } from "../../work/controls.js";
import { listsOf } from "../../work/values.js";
import type { Work } from "../../work/work.js";
import { faultOf } from "../faults.js";
import { outlineOf, type Question, type ReadTable, type Shown } from "../reader.js";
import type { DivisionOptions } from "./divide.js";
import { readOwnValues, shownSettlement } from "./own-values.js";
import { ShownDivision, solutionIn } from "./shown-division.js";

/** Checking the strong notion is NP-hard, and a move by hand must answer soon. The report says if this was too short. */
const CHECK_SECONDS = 1;

function questionOf(plain: Reading, { job, setup, hasEarlierPayments }: Work): Question {
  const { rules, notion, criterion, chores, settle, cash, objective, c, seed, timeLimit } = setup;
  const reading = addRules(plain, rules);
  const { instance } = reading;
  const definition = { notion, criterion, chores, settle, cash };
  // A user who has chosen a goal or payments gets what `solve` makes of those.
  const canEvenOut = job === "resources" && instance.identical && objective === "auto" && (c ?? settle) === undefined;
  const method = job === "values" && settle !== undefined ? "settle" : canEvenOut ? "rebalance" : "solve";
  const options: DivisionOptions = { ...definition, objective, c, seed, timeLimit, method };
  const checked = (allocation: Allocation) =>
    check(instance, allocation, { ...definition, c: c === "any" ? undefined : c, timeLimit: CHECK_SECONDS });
  const settled = (allocation: Allocation, earlier?: Settled): Shown => {
    const payments: Payments | undefined = earlier?.payments ?? earlier?.settlement?.nearest;
    return shownSettlement(reading, checkSettlement(instance, allocation, { chores, settle, cash, payments }));
  };
  /** A result may come from storage or a file, so what it says of its allocation is tested first. */
  const showOther = (stored: SettleResult | RebalanceResult): Shown => {
    if (stored.job === "settle") {
      if ("allocation" in stored && !settled(stored.allocation, stored).keepsRules)
        throw new Error("Its payments do not hold.");
      return shownSettlement(reading, stored);
    }
    if (!("allocation" in stored)) return new ShownDivision(reading, stored, job, rules);
    const { deviation, brokenRules } = checkRebalancing(instance, stored.allocation, { rules: stored.rules });
    if (deviation !== stored.deviation || brokenRules.length > 0)
      throw new Error("Its totals are not those of its split.");
    // Its report has no envy, so the quick notion serves for the figures of each share.
    return new ShownDivision(
      reading,
      stored,
      job,
      rules,
      check(instance, stored.allocation, { notion: "weak", chores }),
    );
  };
  return {
    startSolver: () => new Worker(new URL("./solver.worker.ts", import.meta.url), { type: "module" }),
    input: instance,
    options,
    size: instance.units.length,
    // Moves from a column are counted from that column, and not from the screen.
    canEvenOut: canEvenOut && !instance.rules?.from,
    show(stored) {
      if ("job" in stored) return showOther(stored);
      const result = stored as Result;
      const solution = solutionIn(result);
      if (method === "settle" && solution) return settled(solution.allocation, solution);
      const verification = solution && verifyCertificate(instance, { ...solution, notion, criterion, chores });
      if (verification?.valid === false) throw new Error(verification.reason);
      return new ShownDivision(reading, result, job, rules);
    },
    check: (allocation) =>
      method === "settle"
        ? settled(allocation, hasEarlierPayments && checked(allocation))
        : new ShownDivision(reading, checked(allocation), job, rules),
  };
}

/** For resources and for own values. */
export function readDivision(work: Work): ReadTable {
  const { job, table, setup } = work;
  if (job === "values") {
    const { things, people } = listsOf(table.sheets[0].rows);
    const ask = (asked: Work): Question => questionOf(readOwnValues(table, asked.setup.settle !== undefined), asked);
    const isComplete = people.every(({ lacking }) => lacking.length === 0);
    return { ...outlineOf(work), agents: people.map(({ name }) => name), items: things, ...(isComplete && { ask }) };
  }
  try {
    const plain = readInstanceWith(wordingOf(job), table, setup.read);
    const { agents, items } = plain.instance;
    return { ...outlineOf(work, plain.table), agents, items, ask: (asked) => questionOf(plain, asked) };
  } catch (error) {
    return { ...outlineOf(work), agents: [], items: [], fault: faultOf(error, job) };
  }
}
