import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fairdim, folderWith } from "./run.js";

const cwd = folderWith({
  "queues.csv": "queue,load,copy,host\nq1,60,9 GB,old\nq2,40,1.5 GB,old\nq3,20,0.25 GB,old\nq4,0,1 GB,gone",
});
const run = (line) => fairdim(`${line} --time-limit 120`, { cwd });
const JOB = "rebalance queues.csv --from-column host --agents old,new --columns load";

test("a rebalancing by cost is reported without envy, saved and checked, and a changed one fails", async () => {
  const { code, stdout } = await run(`${JOB} --move-cost copy --out plan.json --out plan.xlsx --out plan.html`);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^Rebalanced: 2 moves, costing 1\.75 .*1 item newly placed/),
  ]);
  expect(stdout).toMatch(/old .* 120 → 60 +\+100% → 0%/);
  expect(stdout + readFileSync(join(cwd, "plan.html"), "utf8")).not.toMatch(/env(y|ies)/i);
  const checked = await run("check queues.csv plan.xlsx --json");
  expect([checked.code, JSON.parse(checked.stdout)]).toMatchObject([0, { status: "passed", cost: 1.75, deviation: 0 }]);
  const plan = JSON.parse(readFileSync(join(cwd, "plan.json"), "utf8"));
  writeFileSync(
    join(cwd, "changed.json"),
    JSON.stringify({ ...plan, allocation: { old: ["q1", "q3"], new: ["q2", "q4"] } }),
  );
  const changed = await run("check queues.csv changed.json");
  expect([changed.code, changed.stdout]).toEqual([
    1,
    expect.stringMatching(/^Failed: 1 move.* within 33\.4% .*not 5%/),
  ]);
});

test("a share that is out of reach is said to be, and a bare 5 is refused", async () => {
  const { code, stdout } = await run(`${JOB} --move-cost copy --max-moves 1.5 --within 10%`);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(
      /^Not within 10%: 1 move.*\nEach has 40 to 80 in load\.\nNo split gets within 10% with at most 1\.5 /,
    ),
  ]);
  expect(await run(`${JOB} --within 5`)).toMatchObject({ code: 2, stderr: expect.stringContaining("5% or 0.05") });
});
