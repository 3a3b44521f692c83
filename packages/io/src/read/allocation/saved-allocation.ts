import type { Allocation, Certificate, Definition, MoneyOptions, Payments } from "@fairdim/model";
import type { Reading, ReadOptions } from "../../common/reading.js";
import type { RosterOptions, RosterReading } from "../roster/reading.js";

/** Somebody's allocation, before it is matched with an instance. */
export interface SavedAllocation {
  /** The agents that it mentions: the `knownAgents` for `readInstance`. */
  agents: string[];
  /** False for a plain table, which cannot mention an agent who gets nothing. */
  listsEveryAgent: boolean;
  /** What a saved result records of its definition of fairness. */
  definition: Definition;
  /** What a saved result records of its payments' dimension and cash. */
  money?: MoneyOptions;
  /** For a result of `settle`: its payments, or the nearest that it found. */
  payments?: Payments;
  /** For a result of `rebalance`: what it claims to keep to. If it missed what was asked, `within` is what it reached. */
  rebalancing?: { within: number; maxMoves?: number; moveCost?: string };
  /** What a saved result records of how its input was read, and for which agents. */
  options: ReadOptions;
  /** For a result of `group`: the options with which `readRoster` gives the same roster again. */
  grouping?: RosterOptions;
  /** A saved result's certificate, to start a check from. Nothing in it is trusted. */
  certificate?: Certificate;
  /**
   * The allocation in the instance's own names, or in the roster's. Rows that sat out are in no group.
   *
   * @throws ReadError if a name is unknown, or an item is not given to exactly one agent and may not be left over.
   */
  match(reading: Reading | RosterReading): Allocation;
}
