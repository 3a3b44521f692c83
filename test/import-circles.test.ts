import { posix } from "node:path";
import { expect, test } from "vitest";
import { usesIn } from "./module-uses.js";
import { members, sourcesOf } from "./workspace.js";

/** Every string in a value of a manifest's `imports`, under any condition. */
const targetsOf = (value) => (typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(targetsOf));
const stemOf = (path) => posix.normalize(path).replace(/\.[cm]?[jt]sx?$/, "");

/** The circles among one member's files, each as a path of imports. The dependency directions rule out any others. */
function circlesIn(sources, mapped = {}) {
  const files = new Map(Object.keys(sources).map((file) => [stemOf(file), file]));
  const importsOf = (file) =>
    usesIn(file, sources[file])
      .imports.flatMap((name) =>
        name.startsWith(".")
          ? posix.join(posix.dirname(file), name)
          : targetsOf(mapped[name]).map((path) => path.replace("./dist/", "src/")),
      )
      .flatMap((path) => files.get(stemOf(path)) ?? files.get(posix.join(path, "index")) ?? []);
  const seen = new Set();
  function* visit(file, path) {
    if (path.includes(file)) yield [...path.slice(path.indexOf(file)), file].join(" → ");
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of new Set(importsOf(file))) yield* visit(next, [...path, file]);
  }
  return [...files.values()].flatMap((file) => [...visit(file, [])]);
}

test.each(members)("$folder has no import circle", ({ folder, manifest }) => {
  expect(circlesIn(sourcesOf(folder), manifest.imports)).toEqual([]);
});

test.each([
  'import "../a.js";',
  'import type { A } from "../a.js";',
  'export * from "../a";',
  'type A = import("../a.js").A;',
  'const load = () => import("../a.js");',
  'import "#a";',
])("a circle that closes with %s is found", (line) => {
  const sources = { "src/a.ts": 'import "./b.js";', "src/b.tsx": 'import "./deep/c.js";', "src/deep/c.ts": line };
  expect(circlesIn(sources, { "#a": { node: "./dist/a.js" } })).toEqual([
    "src/a.ts → src/b.tsx → src/deep/c.ts → src/a.ts",
  ]);
});
