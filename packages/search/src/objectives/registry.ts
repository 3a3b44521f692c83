import type { Objective } from "@fairdim/model";
import type { Problem } from "@fairdim/model/internal";
import { balance } from "./balance.js";
import type { ObjectiveKind } from "./kind.js";
import { maximin } from "./maximin.js";
import { nash } from "./nash.js";
import { utilitarian } from "./utilitarian.js";

/** A missing objective fails to compile. */
export const OBJECTIVES: Record<Objective, (problem: Problem) => ObjectiveKind> = {
  balance,
  nash,
  utilitarian,
  maximin,
};

/** What `auto` means. */
export function usualObjective({ identical }: Problem): Objective {
  return identical ? "balance" : "nash";
}
