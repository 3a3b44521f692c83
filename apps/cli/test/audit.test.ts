import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fairdim, folderWith } from "./run.js";

const cwd = folderWith({
  "heirs.json": JSON.stringify({
    agents: ["Ann", "Bo"],
    items: ["desk", "<lamp>", "rug", "vase", "clock"],
    dimensions: ["worth"],
    values: [
      [[3], [3], [2], [2], [2]],
      [[9], [1], [1], [1], [1]],
    ],
  }),
  "poor.json": JSON.stringify({ Ann: ["desk"], Bo: ["<lamp>", "rug", "vase", "clock"] }),
  "good.json": JSON.stringify({ Ann: ["<lamp>", "rug", "vase", "clock"], Bo: ["desk"] }),
});
const run = (line) => fairdim(`${line} --time-limit 120`, { cwd });

test("check --audit reports each failure with its witness, and leaves the exit code alone", async () => {
  const { code, stdout } = await run("check heirs.json poor.json --audit --out poor.html");
  expect(code).toBe(0);
  expect(stdout).toContain("EFX: no.");
  expect(stdout).toContain("Maximin shares: not met. Everybody has at least 50% of theirs.");
  expect(stdout).toContain("Ann has 3 in worth, but could be sure of at least 6 with the split");
  expect(stdout).toMatch(/Pareto-optimal: no\. Moving 2 items[\s\S]*desk +Ann +Bo\n +<lamp> +Bo +Ann/);
  const page = readFileSync(join(cwd, "poor.html"), "utf8");
  expect(page).toContain("Where EFX fails");
  expect(page).not.toContain("<lamp>");
});

test("the JSON has the audit only on request, and can be checked again", async () => {
  const audited = await run("check heirs.json good.json --audit --json --out saved.json");
  expect(JSON.parse(audited.stdout).audit).toMatchObject({ efx: true, mms: 1.5, paretoOptimal: true });
  expect(JSON.parse((await run("check heirs.json saved.json --json")).stdout)).not.toHaveProperty("audit");
  const chores = await run("check heirs.json good.json --audit --chores --json");
  expect(JSON.parse(chores.stdout).audit).toMatchObject({ efx: false, mms: 1.5, paretoOptimal: false });
});

test("solve --objective mms reports the smallest ratio", async () => {
  const { objective } = JSON.parse((await run("solve heirs.json --objective mms --json")).stdout);
  expect(objective).toEqual({ name: "mms", value: 1.5, proven: true });
});
