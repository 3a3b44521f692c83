import type { Allocation, Certificate, Definition, MoneyOptions } from "@fairdim/model";
import type { Reading, ReadOptions } from "../../common/reading.js";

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
  /** What a saved result records of how its input was read, and for which agents. */
  options: ReadOptions;
  /** A saved result's certificate, to start a check from. Nothing in it is trusted. */
  certificate?: Certificate;
  /**
   * The allocation in the instance's own names.
   *
   * @throws ReadError if a name is unknown, or an item is not given to exactly one agent and may not be left over.
   */
  match(reading: Reading): Allocation;
}
