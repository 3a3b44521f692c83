// Prints the seconds that `group` takes for a lobby of ten, once the process is warm. Argument: a built checkout.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { people } from "./server-loads.js";

const CALLS = 500;
const entry = pathToFileURL(join(process.argv[2], "packages/solve/dist/index.js"));
const { group }: typeof import("@fairdim/solve") = await import(entry.href);
let start = 0;
for (let seed = 0; seed < 3 * CALLS; seed++) {
  if (seed === 2 * CALLS) start = performance.now();
  await group(people(10, seed), { groups: 2 });
}
console.log((performance.now() - start) / 1000 / CALLS);
