import { readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { describe, expect, inject, test } from "vitest";
import { ROOT, readJson } from "../workspace.js";
import { startEmptyRegistry } from "./empty-registry.js";
import { attempt, run } from "./user.js";

const { scratch, clone, firstRun, version, packed } = inject("release");

test("in a fresh clone, npm start prints nothing but the result, and the setup costs it none of its time limit", () => {
  expect(firstRun.code, firstRun.stderr).toBe(0);
  expect(JSON.parse(firstRun.stdout).status).toBe("optimal");
});

test("npm start still shows errors", async () => {
  const outcome = await attempt(clone, "npm", ["start", "--", "solve", "absent.csv"]);
  expect(outcome).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining("absent.csv") });
});

test("Changesets publishes every public package and no other, in a dry run", async () => {
  const registry = await startEmptyRegistry();
  // Without the user's own settings, there is neither a token nor a registry for the scope.
  const settings = join(scratch, "empty.npmrc");
  writeFileSync(settings, "");
  const env = { npm_config_registry: registry.url, npm_config_userconfig: settings };
  const log = await run(clone, "npm", ["run", "changeset", "--dry-run", "--", "publish", "--no-git-tag"], env);
  const published = log.split("published successfully:")[1]?.match(/\S*fairdim\S*@\S+/g);
  const names = Object.keys(packed);
  expect(published?.sort(), log).toEqual(names.map((name) => `${name}@${version}`).sort());
  expect(new Set(registry.requests)).toEqual(new Set(names.map((name) => `GET /${name}`)));
});

describe.each(Object.entries(packed))("the tarball of %s", (name, { tarball, manifest, files }) => {
  const bytes = new Uint8Array(readFileSync(tarball));

  test("has the one new version, and asks for its siblings at exactly that", () => {
    expect(manifest.version).toBe(version);
    expect(version).not.toBe(readJson(ROOT, "package.json").version);
    const siblings = Object.entries(manifest.dependencies ?? {}).filter(([each]) => each.startsWith("@fairdim/"));
    expect(siblings.filter(([each, range]) => range !== version || !packed[each])).toEqual([]);
  });

  test("holds the build, the licence, the README and what that refers to, and nothing else", () => {
    const others = files.filter(
      (file) => !/^(dist|schemas|apps\/cli\/dist|docs|examples)\/|^CHANGELOG\.md$/.test(file),
    );
    expect(others.sort()).toEqual(["LICENSE", "README.md", "package.json"]);
  });

  test("has a README whose links stay inside it", async () => {
    const readme = await run(scratch, "tar", ["-xzOf", tarball, "package/README.md"]);
    const paths = [...readme.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, path]) => posix.normalize(path));
    const isPacked = (path) => files.some((file) => file === path || file.startsWith(posix.join(path, "/")));
    expect(paths.filter((path) => !isPacked(path))).toEqual([]);
    if (name === "fairdim") expect(paths).toContain("docs/tutorials/class.md");
  });

  test("has what a registry page shows", () => {
    expect(manifest).toMatchObject({
      description: expect.stringMatching(/^[A-Z].{30,}\.$/),
      keywords: expect.arrayContaining(["fair-division"]),
      license: "MIT",
      engines: { node: ">=20.19" },
      ...(name !== "fairdim" && { types: manifest.exports["."].types }),
    });
  });

  test("passes publint", async () => {
    const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "suggestion" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test("has types that resolve from ES modules and in bundlers, if it exports anything", async () => {
    const { types, problems = [] } = await checkPackage(createPackageFromTarballData(bytes));
    expect(types).toEqual(name === "fairdim" ? false : { kind: "included" });
    // The packages are ES modules only, as in attw's profile of that name.
    const relevant = problems.filter(
      (problem) => !["node10", "node16-cjs"].includes(problem.resolutionKind ?? problem.resolutionOption),
    );
    expect(relevant).toEqual([]);
  });
});
