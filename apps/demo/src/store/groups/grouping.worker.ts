import type { Roster } from "@fairdim/model";
import { expose } from "comlink";
import type { Solver } from "../solver-run.js";
import { anotherSplit } from "./another-split.js";
import type { GroupingOptions } from "./fingerprint.js";

const controller = new AbortController();

const solver: Solver<Roster, GroupingOptions> = {
  solve: (roster, options) => anotherSplit(roster, options, controller.signal),
  stop: () => controller.abort(),
};

expose(solver);
