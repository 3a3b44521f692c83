import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { usesIn } from "./module-uses.js";

const ENGINES = ["@fairdim/polynomial", "@fairdim/dp", "@fairdim/encoder", "@fairdim/search"];

/** What each package may use at run time. An app may use any package and any library. */
const MAY_USE = {
  "@fairdim/model": [],
  "@fairdim/io": ["@fairdim/model", "papaparse", "fflate", "saxen", "numfmt"],
  "@fairdim/polynomial": ["@fairdim/model", "highs"],
  "@fairdim/dp": ["@fairdim/model"],
  "@fairdim/encoder": ["@fairdim/model", "logic-solver", "highs"],
  "@fairdim/search": ["@fairdim/model"],
  "@fairdim/gadgets": ["@fairdim/model"],
  "@fairdim/solve": ["@fairdim/model", ...ENGINES, "comlink", "esbuild"],
  // The oracle shares no code with what it judges.
  "@fairdim/oracle": [],
};
const ORACLE = "@fairdim/oracle";
/** It loads the script of a `new Worker(new URL(…))`, which the bundler and this check have followed there. */
const WORKER_HOST = "apps/demo/src/workers/host.worker.ts";
const NODE_APPS = ["@fairdim/cli", "@fairdim/bench"];

function declaredForRunTime({ dependencies, peerDependencies, optionalDependencies }) {
  return { ...dependencies, ...peerDependencies, ...optionalDependencies };
}

function* manifestFaults({ folder, manifest }) {
  if (folder.startsWith("apps/")) return;
  const allowed = MAY_USE[manifest.name];
  if (!allowed) return yield "is not in the table of what each package may use";
  for (const [name, range] of Object.entries(declaredForRunTime(manifest))) {
    if (!allowed.includes(name)) yield `may not depend on ${name}`;
    // pnpm publishes this form as the exact version, which `./internal` needs.
    else if (name.startsWith("@fairdim/") && range !== "workspace:*") yield `must ask for ${name} as workspace:*`;
  }
  for (const name of Object.keys(manifest.devDependencies ?? {})) {
    if (name.startsWith("@fairdim/") && name !== ORACLE) yield `may not depend on ${name}, even for its tests`;
  }
}

/** The built files that a value of `exports` or `imports` can stand for, with or without the `node` condition. */
function targetsOf(value, node) {
  if (typeof value === "string") return [value];
  return Object.entries(value ?? {}).flatMap(([key, inner]) => (key === "node" && !node ? [] : targetsOf(inner, node)));
}

/** The source files that a package's entry points lead to, workers included. */
function reachable(manifest, uses, node) {
  const sourcesOf = (value) => targetsOf(value, node).map((path) => path.replace(/^\.\/dist\//, "src/"));
  const paths = new Set(sourcesOf(manifest.exports));
  const files = new Set();
  for (const path of paths) {
    const file = path.replace(/\.js$/, ".ts");
    if (!uses.has(file)) continue;
    files.add(file);
    for (const specifier of [...uses.get(file).imports, ...uses.get(file).urls]) {
      if (specifier.startsWith(".")) paths.add(posix.join(posix.dirname(file), specifier));
      for (const target of sourcesOf(manifest.imports?.[specifier])) paths.add(target);
    }
  }
  return files;
}

function packageOf(specifier) {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function* importFaults({ folder, manifest }, file, specifier) {
  const isApp = folder.startsWith("apps/");
  // An app is bundled or run in place, so its development dependencies are there too.
  const declared = { ...declaredForRunTime(manifest), ...(isApp && manifest.devDependencies) };
  if (specifier.startsWith(".")) {
    const target = posix.join(folder, posix.dirname(file), specifier);
    const inside = target.startsWith(`${folder}/src/`) || (isApp && target.startsWith("examples/"));
    if (!inside) yield `imports ${specifier}, which is outside its source`;
  } else if (specifier.startsWith("#")) {
    if (!manifest.imports?.[specifier]) yield `imports ${specifier}, which its package.json does not map`;
  } else if (!(packageOf(specifier) in declared)) {
    yield `imports ${specifier}, which its package.json does not declare`;
  } else if (packageOf(specifier) === ORACLE && manifest.name !== "@fairdim/bench") {
    yield "imports the oracle, which is for tests and the benchmark";
  }
}

/**
 * Every breach of the dependency directions in one member of the workspace, as a sentence with its place.
 * `sources` has the text of each file under src/, by its path in the member's folder.
 */
export function faultsOf({ folder, manifest, sources }) {
  const member = { folder, manifest };
  const faults = [...manifestFaults(member)].map((fault) => `${folder}/package.json ${fault}`);
  const uses = new Map(Object.entries(sources).map(([file, text]) => [file, usesIn(file, text)]));
  const [inBrowser, inNode] = [false, true].map((node) => reachable(manifest, uses, node));
  for (const [file, { imports, computed, nodeGlobals }] of uses) {
    const found = imports.flatMap((name) => (isBuiltin(name) ? [] : [...importFaults(member, file, name)]));
    const nodeOnly = NODE_APPS.includes(manifest.name) || (inNode.has(file) && !inBrowser.has(file));
    if (!nodeOnly) {
      for (const name of [...imports.filter(isBuiltin), ...nodeGlobals])
        found.push(`uses ${name}, which browsers lack`);
      if (computed && `${folder}/${file}` !== WORKER_HOST)
        found.push("imports a computed name, which neither a bundler nor this check can follow");
    }
    faults.push(...found.map((fault) => `${folder}/${file} ${fault}`));
  }
  return faults;
}
