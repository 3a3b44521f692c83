import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { faultsOf } from "./dependency-rules.js";
import { members, ROOT, readJson, sourcesOf } from "./workspace.js";

function load(name) {
  const { folder, manifest } = members.find((member) => member.name === name);
  return { folder, manifest: structuredClone(manifest), sources: sourcesOf(folder) };
}

test.each(members.map(({ name }) => name))("%s keeps to the dependency directions", (name) => {
  const member = load(name);
  expect(Object.keys(member.sources)).not.toEqual([]);
  expect(faultsOf(member)).toEqual([]);
});

describe("the check refuses", () => {
  test.each([
    ["dp", 'import "@fairdim/search";', "imports @fairdim/search, which"],
    ["dp", 'import type { X } from "@fairdim/search/internal";', "imports @fairdim/search/internal, which"],
    ["dp", 'export * from "@fairdim/encoder";', "imports @fairdim/encoder, which"],
    ["dp", 'export { x } from "@fairdim/encoder";', "imports @fairdim/encoder, which"],
    ["dp", 'type X = import("@fairdim/solve").Progress;', "imports @fairdim/solve, which"],
    ["dp", 'import "../../search/src/index.js";', "outside its source"],
    ["dp", 'import "@fairdim/oracle";', "imports @fairdim/oracle, which"],
    ["dp", 'import "#platform";', "does not map"],
    ["search", 'const load = () => import("highs");', "imports highs, which"],
    ["search", "const load = (name) => import(name);", "a computed name"],
    ["io", 'import "node:fs";', "uses node:fs, which browsers lack"],
    ["io", 'import "path";', "uses path, which browsers lack"],
    ["io", 'Buffer.from("");', "uses Buffer, which"],
    ["solve", "globalThis.process.exit();", "uses process, which"],
    ["demo", 'import "node:fs";', "uses node:fs, which"],
    ["cli", 'import "left-pad";', "imports left-pad, which"],
  ])("in %s, the line %s", (name, line, fault) => {
    const member = { ...load(name), sources: { "src/index.ts": line } };
    expect(faultsOf(member)).toEqual([expect.stringContaining(fault)]);
  });

  test.each([
    ["dp", "dependencies", "@fairdim/search", "workspace:*", "may not depend on @fairdim/search"],
    ["dp", "devDependencies", "@fairdim/search", "workspace:*", "even for its tests"],
    ["dp", "dependencies", "@fairdim/model", "workspace:^", "as workspace:*"],
    ["model", "peerDependencies", "highs", "1", "may not depend on highs"],
    ["gadgets", "optionalDependencies", "logic-solver", "2", "may not depend on logic-solver"],
    ["io", "dependencies", "@fairdim/cli", "workspace:*", "may not depend on @fairdim/cli"],
  ])("in the manifest of %s, %s on %s %s", (name, field, dependency, range, fault) => {
    const member = { ...load(name), sources: {} };
    member.manifest[field] = { ...member.manifest[field], [dependency]: range };
    expect(faultsOf(member)).toEqual([expect.stringContaining(fault)]);
  });

  test("a package that the table does not know", () => {
    const member = { folder: "packages/new", manifest: { name: "@fairdim/new" }, sources: {} };
    expect(faultsOf(member)).toEqual([expect.stringContaining("is not in the table")]);
  });

  test("code for Node.js that a browser can reach around the node condition", () => {
    const member = load("solve");
    member.sources["src/index.ts"] += 'import "./workers/platform-node.js";';
    expect(faultsOf(member)).toContain("packages/solve/src/workers/platform-node.ts uses node:os, which browsers lack");
  });
});

test("the root package installs the solvers that its bundle leaves out, and nothing that npm cannot read", () => {
  const { dependencies, devDependencies } = readJson(ROOT, "package.json");
  const { highs, "logic-solver": sat } = readJson(ROOT, "packages/encoder/package.json").dependencies;
  expect(dependencies).toEqual({ highs, "logic-solver": sat });
  expect(JSON.stringify(devDependencies)).not.toMatch(/workspace:|catalog:/);
});

test("no root script has the name of a turbo task, which would start turbo within itself without end", () => {
  const { scripts } = readJson(ROOT, "package.json");
  expect(Object.keys(readJson(ROOT, "turbo.json").tasks).filter((task) => task in scripts)).toEqual([]);
});

test("the lockfile names no registry host", () => {
  const lines = readFileSync(join(ROOT, "pnpm-lock.yaml"), "utf8").split("\n");
  expect(lines.filter((line) => /:\/\/|tarball:/.test(line) && !/^\s*deprecated:/.test(line))).toEqual([]);
});
