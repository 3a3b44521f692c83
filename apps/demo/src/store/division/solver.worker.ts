import { solve } from "@fairdim/solve";
import { exposeSolver } from "../solver-run.js";

exposeSolver(solve);
