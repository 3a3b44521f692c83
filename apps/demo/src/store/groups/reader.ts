import { type RosterReading, readRoster } from "@fairdim/io/internal";
import { type Allocation, type GroupResult, InputError } from "@fairdim/model";
import { judgeGroups } from "@fairdim/model/internal";
import { CONTROLS } from "../../work/controls.js";
import type { Setup, Work } from "../../work/work.js";
import { faultOf } from "../faults.js";
import { outlineOf, type Question, type ReadTable, type Shown } from "../reader.js";
import { fingerprintOf, type GroupingOptions } from "./fingerprint.js";
import { shownGroups } from "./shown-groups.js";

/** `seen` has the fingerprint of the split that each seed gave. Each new result is added to it. */
function questionOf(reading: RosterReading, { match, seed, timeLimit }: Setup, seen: Map<number, number>): Question {
  const { roster } = reading;
  const avoid = [...seen].flatMap(([other, fingerprint]) => (other === seed ? [] : fingerprint));
  const options: GroupingOptions = { match, seed, timeLimit, avoid };
  const check = (allocation: Allocation): Shown => shownGroups(reading, judgeGroups(roster, allocation));
  return {
    startSolver: () => new Worker(new URL("./grouping.worker.ts", import.meta.url), { type: "module" }),
    input: roster,
    options,
    size: roster.rows.length * (roster.columns.length + 1),
    check,
    show(stored) {
      const result = stored as GroupResult;
      if (!("allocation" in result)) return shownGroups(reading, result);
      const { status, otherSizes, notes } = result;
      seen.set(seed, fingerprintOf(roster, result.allocation));
      // It may come from storage, so its figures are worked out afresh.
      return shownGroups(reading, { ...result, ...judgeGroups(roster, result.allocation), status, otherSizes, notes });
    },
  };
}

/** The table as one group, so that people can be switched on again when too few are left for the plan. */
function readUnplanned({ table, setup: { read } }: Work): RosterReading | undefined {
  const { sheet, headerRow, columns, categories, id, decimal } = read;
  try {
    return readRoster(table, { sheet, headerRow, columns, categories, id, decimal, groups: 1 });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function readGroups(work: Work): ReadTable {
  const { table, setup } = work;
  try {
    const plain = readRoster(table, setup.read, CONTROLS);
    const seen = new Map<string, Map<number, number>>();
    const ask = (asked: Setup): Question => {
      const { rules, match } = asked;
      const key = JSON.stringify([rules, match]);
      const splits = seen.get(key) ?? new Map();
      seen.set(key, splits);
      return questionOf(
        Object.keys(rules).length > 0 ? readRoster(table, { ...setup.read, rules }, CONTROLS) : plain,
        asked,
        splits,
      );
    };
    return { ...outlineOf(work, plain.table), agents: plain.roster.groups, items: plain.everyone, ask };
  } catch (error) {
    const unplanned = readUnplanned(work);
    return {
      ...outlineOf(work, unplanned?.table),
      agents: [],
      items: unplanned?.everyone ?? [],
      fault: faultOf(error),
    };
  }
}
