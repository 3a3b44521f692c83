import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { examplesIn } from "./examples.js";

const published = readdirSync("packages").filter(
  (name) => !JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8")).private,
);

// The project's own README runs in a package that depends on the engines which it imports.
const readmes = [...published.map((name) => [`packages/${name}/README.md`, name]), ["README.md", "solve"]];

test.each(readmes)("the examples in %s print what they promise", (readme, name) => {
  const examples = examplesIn(readme);
  expect(examples.length).toBeGreaterThan(0);
  for (const { code, expected } of examples) {
    const options = { cwd: `packages/${name}`, input: code, encoding: "utf8" };
    expect(expected).not.toBe("");
    expect(execFileSync(process.execPath, ["--input-type=module"], options)).toBe(expected);
  }
});
