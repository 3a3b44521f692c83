import { execFile, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMMAND, folderWith } from "../apps/cli/test/run.js";
import { commandsIn } from "./examples.js";
import { members, ROOT, readJson, sourcesOf } from "./workspace.js";

const read = (file) => readFileSync(file, "utf8");
const matchesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const readmesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}/README.md`);
const docs = readdirSync("docs", { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const manual = ["README.md", "CONTRIBUTING.md", ...docs, ...readmesIn("packages").filter(existsSync)];
const pages = [...manual, "examples/README.md", ...readmesIn("apps").filter(existsSync)];

test("the manual has at most 28,000 words, counted as `wc -w` does", () => {
  expect(manual.flatMap((page) => read(page).match(/\S+/g)).length).toBeLessThanOrEqual(28_000);
});

describe("the commands", () => {
  /** Those of releasing.md are rehearsed by check-packages, and the benchmark has tests of its own. */
  const withCommands = [...manual, "examples/README.md"].filter((page) => !/releasing|performance/.test(page));
  /** This suite itself, and the server that apps/cli/test/app.test.ts starts. */
  const NEVER_ENDS = /^npm (test|start -- app)\b/;
  const isMissing = (tool) => !process.env.FAIRDIM_REQUIRE_TOOLS && spawnSync(tool, ["--version"]).error;

  // A busy machine must not change an answer, so the time limit is raised.
  const bin = folderWith({
    fairdim: `#!/bin/sh
      case $1 in solve|group|settle|rebalance|check|cross-check|batch|hunt) set -- "$@" --time-limit 120;; esac
      exec "${process.execPath}" "${COMMAND}" "$@"`,
  });
  chmodSync(join(bin, "fairdim"), 0o755);
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}` };
  const run = (line, cwd) =>
    new Promise((resolve) => {
      const args = ["-o", "pipefail", "-c", line.replace(/^npm start --/, "fairdim")];
      execFile("bash", args, { cwd, env }, (error, stdout, stderr) => {
        resolve({ code: error ? error.code : 0, stdout, stderr });
      }).stdin.end();
    });

  /** A line with `…` alone stands for any lines. `uniq -c` indents its counts differently from system to system. */
  const patternOf = (shown) => {
    const literal = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replace(/^ +(?=\d+ ")/gm, " *");
    return new RegExp(`^${shown.split(/^…\n/m).map(literal).join("(?:.*\n)*")}$`);
  };

  for (const page of withCommands) {
    const commands = commandsIn(page).filter(({ line }) => !NEVER_ENDS.test(line));
    if (commands.length === 0) continue;
    const cwd = folderWith({});
    const tools = commands.flatMap(({ line }) => line.match(/^(?:cadical|parallel)\b/) ?? []);

    test.skipIf(tools.some(isMissing)).concurrent(`of ${page} run in order, and print what it shows`, async () => {
      cpSync("examples", join(cwd, "examples"), { recursive: true });
      for (const { line, code, shown } of commands) {
        const outcome = await run(line, cwd);
        expect(outcome.code, `${line}\n${outcome.stderr}`).toBe(code);
        // A page may leave out what goes to standard error.
        if (shown !== undefined && !patternOf(shown).test(outcome.stdout))
          expect(outcome.stderr + outcome.stdout, line).toMatch(patternOf(shown));
      }
    });
  }

  test("name only flags and scripts that exist", () => {
    const flags = new Set(["--help", ...matchesIn(read("docs/reference/flags.md"), /(--[a-z-]+)/g)]);
    const named = withCommands.flatMap((page) =>
      matchesIn(read(page), /`((?:fairdim )?(?:(?!npm|pnpm)[a-z-]+ (?:[A-Z]+ )*)?--[^`\n]+)`/g).flatMap((code) =>
        matchesIn(code, /(--[a-z-]+)/g),
      ),
    );
    expect(named).toContain("--max-moves");
    expect(named.filter((flag) => !flags.has(flag))).toEqual([]);
    const { scripts } = readJson(ROOT, "package.json");
    const used = pages.flatMap((page) => matchesIn(read(page), /npm run ([a-z-]+)/g));
    expect(used.filter((script) => !(script in scripts))).toEqual([]);
  });
});

test("each table that a tutorial shows is the start of its file", () => {
  const shown = docs.flatMap((page) => [...read(page).matchAll(/^```csv (\S+)\n([\s\S]*?)^```$/gm)]);
  expect(shown.length).toBeGreaterThanOrEqual(4);
  for (const [, file, rows] of shown) expect(read(file).slice(0, rows.length)).toBe(rows);
});

describe("references", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");

  function exists(target) {
    const [file, anchor] = target.split("#");
    return (
      existsSync(file) &&
      (!anchor ||
        matchesIn(read(file), /^#+ (.*)$/gm)
          .map(anchorOf)
          .includes(anchor))
    );
  }

  const linksIn = (page) =>
    matchesIn(read(page), /\]\((?!https?:)([^)\s]+)\)/g).map((link) =>
      link.startsWith("#") ? page + link : join(dirname(page), link),
    );

  test("every link leads somewhere", () => {
    const broken = pages.flatMap((page) => linksIn(page).flatMap((link) => (exists(link) ? [] : `${page}: ${link}`)));
    expect(broken).toEqual([]);
  });

  test("the README links to every page", () => {
    const linked = linksIn("README.md").map((link) => link.split("#")[0]);
    expect(docs.filter((page) => !linked.includes(page))).toEqual([]);
  });

  test("every page that a README, a help page, a message or a comment names is there", () => {
    const texts = [...pages.map(read), ...members.flatMap(({ folder }) => Object.values(sourcesOf(folder)))];
    const named = texts.flatMap((text) => matchesIn(text, /\b(docs\/[\w/-]+\.md(?:#[\w-]+)?)/g));
    const inHelp = texts
      .flatMap((text) => matchesIn(text, /\bdocs: "(\w+)"/g))
      .map((name) => `docs/reference/${name}.md`);
    expect(inHelp).toContain("docs/reference/solve.md");
    expect([...named, ...inHelp].filter((page) => !exists(page))).toEqual([]);
  });

  test("every file and folder on the architecture page is there", () => {
    const text = read("docs/architecture.md");
    const folders = [...text.matchAll(/^(\w+\/src\/)\n((?: {2}.*\n)+)/gm)].flatMap(([, source, lines]) =>
      matchesIn(lines, /^ {2}(\S+)/gm).map((folder) => source + folder),
    );
    const paths = [...folders, ...matchesIn(text, /`(\w+\/(?:src|schemas)[\w/.-]*)`/g)];
    expect(paths).toEqual(expect.arrayContaining(["search/src/exact/", "solve/src/run-goals.ts"]));
    expect(paths.filter((path) => !existsSync(`packages/${path}`) && !existsSync(`apps/${path}`))).toEqual([]);
  });
});
