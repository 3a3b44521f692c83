// `npm test`: all but the long tests, some of them in a browser, set up first if need be. Arguments go to vitest, and leave the browser tests out.
import { findBrowser, NO_BROWSER } from "../apps/demo/e2e/find-browser.js";
import { run, setUp } from "./setup.js";

/** Long sweeps, and tests that start many processes. `npm test -- --long` runs them, and so does `.ci/run`. */
const LONG = [
  "apps/bench/test/",
  "apps/cli/test/gadget.test.ts",
  "apps/cli/test/research/",
  "apps/cli/test/shell.test.ts",
  "packages/encoder/test/export.test.ts",
  "packages/io/test/fuzz.test.ts",
  "packages/io/test/workbooks.test.ts",
  "packages/polynomial/test/methods.test.ts",
  "packages/solve/test/audit.test.ts",
  "packages/solve/test/workers.test.ts",
  "test/rule-mixes.test.ts",
];

/** @param {string[]} args */
function vitestArguments(args) {
  if (args.length === 0) return ["run", ...LONG.map((path) => `--exclude=${path.endsWith("/") ? `${path}**` : path}`)];
  if (args.includes("--long")) return ["run", ...LONG];
  return args.includes("--watch") ? args : ["run", ...args];
}

/** @returns {number} An exit code. */
function testInBrowser() {
  if (findBrowser()) return run("pnpm", ["--filter", "@fairdim/demo", "run", "e2e:quick"]).status ?? 1;
  // A browser that was named and is not there is a mistake, not a choice to do without.
  const required = process.env.FAIRDIM_REQUIRE_TOOLS || process.env.FAIRDIM_BROWSER;
  console.error(`\nThe browser tests ${required ? "are required, and could not run" : "were NOT run"}. ${NO_BROWSER}`);
  return required ? 1 : 0;
}

const args = process.argv.slice(2);
// vitest compiles what has changed by itself. Only the browser tests need the whole build.
setUp({ rebuild: args.length === 0 });
const status = run("vitest", vitestArguments(args)).status ?? 1;
if (args.length === 0) process.exit(testInBrowser() || status);
console.error("\nThe browser tests were not run, because arguments were given. `npm test` alone runs them too.");
process.exit(status);
