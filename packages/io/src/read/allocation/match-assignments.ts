import type { Allocation, Instance } from "@fairdim/model";
import { nameAllocation, quote, quoteList, sitOutCount, suggest } from "@fairdim/model/internal";
import { fold } from "../../cells/headers.js";
import { type Place, readError } from "../../common/read-error.js";
import type { Reading } from "../../common/reading.js";
import type { RosterReading } from "../roster/reading.js";

/** Some copies of an item, given to an agent. */
export interface Assignment {
  agent: string;
  item: string;
  count: number;
  place(of: "agent" | "item"): Place;
}

/** What an allocation is matched with. */
export interface Matched extends Pick<Reading, "copies" | "table"> {
  instance: Pick<Instance, "agents" | "items" | "rules">;
}

/** A roster's groups are the agents, and its rows the items. */
export function matchedIn(reading: Reading | RosterReading): Matched {
  if (!("roster" in reading)) return reading;
  const { roster, table } = reading;
  return {
    instance: { agents: roster.groups, items: roster.rows, rules: { leftover: sitOutCount(roster) > 0 } },
    table,
  };
}

const ALLOW_LEFTOVER = { option: "leftover", value: "true", effect: "let items stay unassigned" } as const;

/** Finds a name as it is written or, if that leaves no doubt, without regard to case and spacing. */
export function nameFinder(names: readonly string[]): (name: string) => number | undefined {
  const exact = new Map<string, number>();
  for (let at = 0; at < names.length; at++) exact.set(names[at], at);
  let folded: Map<string, number | undefined> | undefined;
  return (name) => {
    if (exact.has(name)) return exact.get(name);
    if (!folded) {
      folded = new Map();
      for (const [at, known] of names.entries()) folded.set(fold(known), folded.has(fold(known)) ? undefined : at);
    }
    return folded.get(fold(name));
  };
}

/** Hands out the items. Naming an item that comes in copies takes its next free copies. */
export function matchAssignments(
  { instance, copies, table }: Matched,
  assignments: Iterable<Assignment>,
  file: string,
): Allocation {
  const { agents, items } = instance;
  const [agentAt, itemAt, originalAt] = [nameFinder(agents), nameFinder(items), nameFinder(copies?.names ?? [])];
  const owners = new Int32Array(items.length).fill(-1);
  const next = new Int32Array(copies?.names.length ?? 0).fill(items.length);
  if (copies) for (let item = items.length - 1; item >= 0; item--) next[copies.of[item]] = item;
  const mayLeave = instance.rules?.leftover === true;
  for (const { agent: who, item: what, count, place } of assignments) {
    // A row that was skipped for a missing value is listed, but is no item.
    if (who === "" && table?.skipped && (itemAt(what) ?? originalAt(what)) === undefined) continue;
    const agent = who === "" && mayLeave ? agents.length : agentAt(who);
    if (agent === undefined) {
      if (who === "")
        throw readError(
          "invalidSolution",
          place("agent"),
          `Nobody gets ${quote(what)}.`,
          "Name an agent.",
          ALLOW_LEFTOVER,
        );
      throw readError("unknownName", place("agent"), `There is no agent called ${quote(who)}.`, suggest(who, agents));
    }
    const original = originalAt(what);
    if (copies && original !== undefined) {
      for (let left = count; left > 0; next[original]++) {
        if (copies.of[next[original]] !== original) {
          const problem = `More of ${quote(what)} is handed out than there is.`;
          throw readError("invalidSolution", place("item"), problem, "Lower a quantity.");
        }
        if (owners[next[original]] >= 0) continue;
        owners[next[original]] = agent;
        left--;
      }
      continue;
    }
    const item = itemAt(what);
    if (item === undefined) {
      const problem = `There is no item called ${quote(what)}.`;
      throw readError("unknownName", place("item"), problem, suggest(what, copies?.names ?? items));
    }
    if (count === 0) continue;
    if (owners[item] >= 0 || count > 1) {
      const problem = `${quote(what)} is ${owners[item] === agents.length ? "also listed as left over" : `already given to ${quote(agents[owners[item]] ?? who)}`}.`;
      throw readError("invalidSolution", place("item"), problem, "List each item once.");
    }
    owners[item] = agent;
  }
  if (!mayLeave && owners.includes(-1)) {
    const problem = `Nobody gets ${quoteList(items.filter((_, item) => owners[item] < 0))}.`;
    throw readError("invalidSolution", { file }, problem, "Give every item to an agent.", ALLOW_LEFTOVER);
  }
  return nameAllocation(instance, owners);
}
