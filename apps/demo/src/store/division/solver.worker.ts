import { exposeSolver } from "../solver-run.js";
import { divide } from "./divide.js";

exposeSolver(divide);
