import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { fairdim, folderWith } from "./run.js";

const cwd = folderWith({ "t.csv": "item,a\nx,1\ny,3\nz,2\n" });
const solve = (options = {}) => fairdim("solve t.csv --agents 2", { cwd, ...options });
afterEach(() => vi.unstubAllEnvs());

test("compiled code is saved by runs that start at once, used again, and replaced if it is damaged or refused", async () => {
  vi.stubEnv("XDG_CACHE_HOME", join(cwd, "cache"));
  const [first, second] = await Promise.all([solve(), solve()]);
  expect(first).toMatchObject({ code: 0, stderr: "" });
  expect(second).toEqual(first);
  const files = readdirSync(join(cwd, "cache/fairdim"));
  expect(files).toEqual([expect.stringContaining(process.version)]);
  const path = join(cwd, "cache/fairdim", files[0]);
  const isReplaced = async (options?: object) => {
    const { ino } = statSync(path);
    expect(await solve(options)).toEqual(first);
    return statSync(path).ino !== ino;
  };
  expect(await isReplaced()).toBe(false);
  writeFileSync(path, readFileSync(path).fill(7, 5000, 90_000));
  expect(await isReplaced()).toBe(true);
  // V8 refuses code that was compiled under other flags.
  expect(await isReplaced({ node: ["--no-opt"] })).toBe(true);
});

test("a cache folder that cannot be made is passed over, and one that is switched off is not made", async () => {
  vi.stubEnv("XDG_CACHE_HOME", join(cwd, "t.csv"));
  expect(await solve()).toMatchObject({ code: 0, stderr: "" });
  vi.stubEnv("XDG_CACHE_HOME", join(cwd, "off")).stubEnv("FAIRDIM_NO_CACHE", "1");
  expect(await solve()).toMatchObject({ code: 0, stderr: "" });
  expect(readdirSync(cwd)).not.toContain("off");
});
