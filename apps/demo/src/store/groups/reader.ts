import { type RosterReading, readRoster } from "@fairdim/io/internal";
import { type Allocation, type Grouped, type GroupResult, InputError } from "@fairdim/model";
import { judgeGroups, withGroupsOf } from "@fairdim/model/internal";
import { wordingOf } from "../../work/controls.js";
import type { Setup, Work } from "../../work/work.js";
import { faultOf } from "../faults.js";
import { outlineOf, type Question, type ReadTable, type Shown } from "../reader.js";
import { fingerprintOf, type GroupingOptions } from "./fingerprint.js";
import { ShownGroups } from "./shown-groups.js";

/** `seen` has the fingerprint of the split that each seed gave. Each new result is added to it. */
function questionOf(
  reading: RosterReading,
  { match, wishes, draw, seed, timeLimit }: Setup,
  seen: Map<number, number>,
): Question {
  const { roster } = reading;
  const avoid = [...seen].flatMap(([other, fingerprint]) => (other === seed ? [] : fingerprint));
  const options: GroupingOptions = { match, wishes, draw, seed, timeLimit, avoid };
  // Under a largest size, the rules may call for more groups than the plan has.
  const show = (result: Grouped): Shown =>
    new ShownGroups({ ...reading, roster: withGroupsOf(roster, result) }, result);
  const judge = (allocation: Allocation): Grouped => judgeGroups(withGroupsOf(roster, { allocation }), allocation);
  return {
    startSolver: () => new Worker(new URL("./grouping.worker.ts", import.meta.url), { type: "module" }),
    input: roster,
    options,
    size: roster.rows.length * (roster.columns.length + 1),
    canEvenOut: roster.rules?.maxMoves === undefined,
    check: (allocation) => show(judge(allocation)),
    show(stored) {
      const result = stored as GroupResult;
      if (!("allocation" in result)) return new ShownGroups(reading, result);
      const { status, otherSizes, notes, choices } = result;
      seen.set(seed, fingerprintOf(roster, result.allocation));
      // It may come from storage, so its figures are worked out afresh.
      const judged = judge(result.allocation);
      return show({
        ...result,
        ...judged,
        status,
        otherSizes,
        notes,
        choices: judged.choices && { ...choices, ...judged.choices, proven: choices?.proven ?? false },
      });
    },
  };
}

/** The table as one group, so that people can be switched on again when too few are left for the plan. */
function readUnplanned({ table, setup: { read } }: Work): RosterReading | undefined {
  const { sheet, range, na, headerRow, columns, categories, id, decimal } = read;
  try {
    return readRoster(table, { sheet, range, na, headerRow, columns, categories, id, decimal, groups: 1 });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function readGroups(work: Work): ReadTable {
  const { table, setup } = work;
  try {
    const plain = readRoster(table, setup.read, wordingOf());
    const seen = new Map<string, Map<number, number>>();
    const ask = ({ setup: asked }: Work): Question => {
      const { rules, match } = asked;
      const key = JSON.stringify([rules, match]);
      const splits = seen.get(key) ?? new Map();
      seen.set(key, splits);
      return questionOf(
        Object.keys(rules).length > 0 ? readRoster(table, { ...setup.read, rules }, wordingOf()) : plain,
        asked,
        splits,
      );
    };
    return {
      ...outlineOf(work, plain.table),
      agents: plain.roster.groups,
      items: plain.everyone,
      sizes: plain.roster.sizes,
      ask,
    };
  } catch (error) {
    const unplanned = readUnplanned(work);
    return {
      ...outlineOf(work, unplanned?.table),
      agents: [],
      items: unplanned?.everyone ?? [],
      fault: faultOf(error, work.job),
    };
  }
}
