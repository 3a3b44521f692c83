import type { Undecided } from "@fairdim/model";
import {
  honouring,
  type Problem,
  type Restriction,
  restrictionsIn,
  rulesBeyond,
  undecided,
} from "@fairdim/model/internal";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

type Placement = Extract<Restriction, { kind: "fixed" | "barred" }>;

/** Names the rules that tie items to each other. A state does not remember who holds what, so it cannot keep them. */
export function refusalOf(problem: Problem): Undecided | undefined {
  const refused = rulesBeyond(problem, ["fixed", "barred"]);
  if (refused === undefined) return undefined;
  return undecided("unsupported", `The dynamic program cannot honour ${refused}. Use another engine.`);
}

/** For an item, the agents who may get it. */
export function recipientsOf(problem: Problem): (item: number) => readonly number[] {
  const everyone = Array.from({ length: problem.agentCount }, (_, agent) => agent);
  const placements = new Map<number, Placement[]>();
  for (const each of restrictionsIn(problem, HONOURED)) {
    if (each.kind === "fixed" || each.kind === "barred")
      placements.set(each.item, [...(placements.get(each.item) ?? []), each]);
  }
  return (item) => {
    const own = placements.get(item);
    if (!own) return everyone;
    return everyone.filter((agent) => own.every((each) => (each.agent === agent) === (each.kind === "fixed")));
  };
}
