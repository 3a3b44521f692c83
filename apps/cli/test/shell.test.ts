// The command as a shell's user meets it: pipes, help, hints and completion.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { flagReference, PAGE } from "../../../scripts/flag-reference.js";
import { fairdim, folderWith } from "./run.js";

const cwd = folderWith({ "t.csv": "item,size,on\nZoë,3,x\nBo,1,x\nCy,2,y\n" });
const run = (line) => fairdim(line, { cwd });

describe("in a pipe", () => {
  test("--out - prints only the rows, and the verdict goes to standard error", async () => {
    const { code, stdout, stderr } = await run("rebalance t.csv --from-column on --out -");
    expect([code, stdout.split(/\r?\n/)]).toEqual([0, ["item,size,on,agent", "Zoë,3,x,x", "Bo,1,x,y", "Cy,2,y,y", ""]]);
    expect(stderr).toContain("Rebalanced: 1 move");
  });

  test("with no allocation, nothing goes down the pipe", async () => {
    const { code, stdout, stderr } = await run("solve t.csv --agents 3 --c 0 --out -");
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("Impossible");
  });

  test("--quiet leaves the files and the exit code", async () => {
    expect(await run("group t.csv --groups 2 -q --out g.csv")).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(readFileSync(join(cwd, "g.csv"), "utf8")).toContain("Zoë");
  });

  test("a command whose --out replaces standard output takes - for it", async () => {
    expect((await run("export t.csv --agents 2 --c 0 --to dimacs --out -")).stdout).toContain("p cnf");
  });
});

test.each([
  ["solve t.csv --groups 2", "Did you mean --agents? --groups is a flag of fairdim group."],
  ["group t.csv --agents 2", "Did you mean --groups?"],
  ["settle t.csv --timeout=5", "Did you mean --time-limit?"],
  ["group t.csv --csv", "Did you mean --out FILE.csv, or --out - for standard output?"],
  ["solve t.csv --weak", "Did you mean --notion weak?"],
  ["solve --agents north south t.csv", "Did you mean --agents north,south?"],
  ["group t.csv --id first name --groups 2", "Did you mean --id 'first name'?"],
  ["solve t.csv --agents 2 --json --out -", "Drop one of them."],
])("%s gets a hint", async (line, hint) => {
  expect(await run(line)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(hint) });
});

test("a job's help is short, starts with the common flags, and still names the others", async () => {
  const { stdout } = await run("group --help");
  expect(stdout.split("\n").length).toBeLessThan(55);
  expect(stdout).toMatch(/Common flags:\n {2}--groups .*--never-alone.*Examples:\n {2}fairdim group .*group\.md\n$/s);
});

test("docs/reference/flags.md is current and short; npm run update-flags writes it", () => {
  const page = flagReference();
  expect(readFileSync(PAGE, "utf8")).toBe(page);
  expect(page.split(/\s+/).length).toBeLessThanOrEqual(1500);
}, 60_000);

test.skipIf(spawnSync("bash", ["--version"]).error)("bash completes commands, flags and their values", async () => {
  const { stdout: script } = await run("completion bash");
  const offered = (...words) => {
    const typed = `COMP_WORDS=(fairdim ${words.join(" ")}); COMP_CWORD=${words.length}`;
    const input = `${script}\n${typed}; _fairdim; echo "\${COMPREPLY[@]}"`;
    return spawnSync("bash", { input, encoding: "utf8" }).stdout.trim();
  };
  expect(offered("reb")).toBe("rebalance");
  expect(offered("group", "t.csv", "--wish")).toBe("--wish-column --wishes");
  expect(offered("solve", "--notion", "''")).toBe("strong weak");
  expect(offered("solve", "t")).toBe("");
});
