// What is bundled: each engine alone, then all against each other, then both fronts for objects.
import { crossCheck, divide, group, solve } from "@fairdim/solve";
import { ENGINES, INSTANCE, optionsOf } from "./engine-case.js";

async function main() {
  const results = {};
  for (const engine of ENGINES) results[engine] = await solve(INSTANCE, optionsOf(engine));
  const items = [{ size: 1 }, { size: 1 }];
  const { bundles } = await divide(items, { agents: 2 });
  const { groups } = await group(items, { groups: 2 });
  return { results, check: await crossCheck(INSTANCE, { c: 1, timeLimit: 120 }), bundles, groups };
}

// Some of the formats have no top-level await.
globalThis.outcome = main();
globalThis.outcome.then((outcome) => console.log(JSON.stringify(outcome)));
