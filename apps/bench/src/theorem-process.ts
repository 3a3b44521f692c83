// One row of the theorems or guarantees suite, with a process of its own. Arguments: the row, and a seed.
import { GUARANTEES } from "./suites/guarantees.js";
import { THEOREMS } from "./suites/theorems.js";

const [name, seed] = process.argv.slice(2);
console.log(JSON.stringify(await { ...THEOREMS, ...GUARANTEES }[name](Number(seed))));
