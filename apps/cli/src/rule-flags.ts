// The flags that state rules. Those that name a column are read options; the others become `Rules` here.

import type { Rules } from "@fairdim/model";
import { DIVISION_WORDS, type Vocabulary } from "@fairdim/model/internal";
import type { Option } from "commander";
import { flag, list, repeated, weights, whole } from "./flag-values.js";

export interface RuleFlags {
  rules?: string;
  equalSizes?: boolean;
  entitlements?: Rules["entitlements"];
  maxMoves?: number;
  leftover?: boolean;
}

export function ruleFlags(words: Vocabulary = DIVISION_WORDS): Option[] {
  return [
    flag("--rules <file>", "JSON with rules by name, such as pin, forbid, together, apart, size, quota or capacity"),
    flag("--equal-sizes", `${words.bundle} sizes differ by at most one`),
    flag("--entitlements <2,1,1>", "each agent's weight, in order or as north=2,south=1", weights),
    flag("--pin-column <column>", `a column that names the ${words.agent} that must get the row; empty cells are free`),
    flag("--together-column <column>", "rows with the same filled cell stay together", list),
    flag("--apart-column <column>", "rows with the same filled cell are kept apart", list),
    flag("--forbid-column <column>", `the cell lists ${words.agents} that may not get the row; may be repeated`, list),
    flag(
      "--allow-column <column>",
      `the cell lists the only ${words.agents} that may get the row; may be repeated`,
      list,
    ),
    flag("--avoid-column <column>", "the cell lists rows that this one must not be with; may be repeated", list),
    flag(
      "--capacity <column:..500>",
      `limits on each ${words.agent}'s total, as in disk:100..500 or disk:..2TB; may be repeated`,
      repeated,
    ),
    flag(
      "--spread <partition:rack>",
      `no two rows with the same partition go to ${words.agents} with the same rack in their table`,
      repeated,
    ),
    flag(
      "--quota <column=value:1..2>",
      "the least and most of such rows that each gets; rack:..2 covers each value; may be repeated",
      repeated,
    ),
    flag("--never-alone <column=value>", "each gets none of such rows, or at least two; may be repeated", repeated),
    flag("--one-each", "nobody gets two copies of a row"),
    flag("--from-column <column>", `which ${words.agent} has each row now, so that few move; an empty cell is new`),
    flag("--max-moves <n>", `at most this many rows ${words.changeHands}`, whole(0)),
    flag("--leftover", "an item may stay unassigned if the rules bar all who value it from adding it"),
  ];
}

/** The files that flags name to be read, which nothing may overwrite. */
export function filesInFlags(flags: {
  rules?: string;
  agentsFrom?: string;
  groupsFrom?: string;
}): (string | undefined)[] {
  return [flags.rules, flags.agentsFrom, flags.groupsFrom];
}

/** The rules that flags state by themselves. */
export function rulesInFlags({ equalSizes, entitlements, maxMoves, leftover }: RuleFlags): Rules {
  return {
    ...(equalSizes && { equalSizes }),
    ...(entitlements && { entitlements }),
    ...(maxMoves !== undefined && { maxMoves }),
    ...(leftover && { leftover }),
  };
}
