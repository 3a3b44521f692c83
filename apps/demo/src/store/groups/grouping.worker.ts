import type { Roster } from "@fairdim/model";
import { exposeSolver } from "../solver-run.js";
import { anotherSplit } from "./another-split.js";
import { withFewMoves } from "./few-moves.js";
import type { GroupingOptions } from "./fingerprint.js";

// A limit on moves is about the groups in a column, so the start must then be those.
exposeSolver(async (roster: Roster, options: GroupingOptions) =>
  options.start && roster.rules?.maxMoves === undefined
    ? withFewMoves(roster, options)
    : { result: await anotherSplit(roster, options) },
);
