import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

/** The `@example` of each doc comment in a package's source. An example ends its comment. */
function examplesOf(name) {
  const files = readdirSync(`packages/${name}/src`, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const source = files.map((file) => readFileSync(`packages/${name}/src/${file}`, "utf8")).join("");
  return [...source.matchAll(/@example\n([\s\S]*?) \*\//g)].map(([, code]) => code.replace(/^ \* ?/gm, ""));
}

test.each(["model", "io", "solve"])("each @example in @fairdim/%s prints what it promises", (name) => {
  const examples = examplesOf(name);
  const expected = examples.flatMap((code) => [...code.matchAll(/\/\/ → (.*)$/gm)].map(([, line]) => `${line}\n`));
  expect(expected.length).toBeGreaterThanOrEqual(Math.max(1, examples.length));
  const imports = `Object.assign(globalThis, await import("@fairdim/${name}"));`;
  const input = [imports, ...examples.map((code) => `{${code}}`)].join("\n");
  const options = { cwd: `packages/${name}`, input, encoding: "utf8" };
  expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe(expected.join(""));
});
