import { exposeSolver } from "../solver-run.js";
import { anotherSplit } from "./another-split.js";

exposeSolver(anotherSplit);
