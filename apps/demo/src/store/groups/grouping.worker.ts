import type { Roster } from "@fairdim/model";
import { exposeSolver } from "../solver-run.js";
import { anotherSplit } from "./another-split.js";
import { withFewMoves } from "./few-moves.js";
import type { GroupingOptions } from "./fingerprint.js";

exposeSolver(async (roster: Roster, options: GroupingOptions) =>
  options.start ? withFewMoves(roster, options) : { result: await anotherSplit(roster, options) },
);
