import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const readmes = ["packages", "apps"].flatMap((folder) =>
  readdirSync(folder).map((name) => `${folder}/${name}/README.md`),
);
const docs = readdirSync("docs").filter((name) => name.endsWith(".md"));
const pages = ["README.md", "examples/README.md", ...docs.map((name) => `docs/${name}`), ...readmes.filter(existsSync)];

const transcripts = ["README.md", "docs/guide.md", "docs/settle.md"].flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```console\n\$ (?:fairdim|npm start --) (.*)\n([\s\S]*?)^```$/gm)].map(
    ([, line, shown]) => [line, shown],
  ),
);

test.each(transcripts)("`fairdim %s` prints what the docs show", (line, shown) => {
  const args = ["apps/cli/dist/fairdim.js", ...line.split(" "), "--time-limit", "120"];
  const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  const literal = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  expect(stdout).toMatch(new RegExp(`^${shown.split("…\n").map(literal).join("[^]*")}$`));
});

test("every link between pages leads somewhere", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
  const broken = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        if (!existsSync(target)) return true;
        return (
          anchor &&
          ![...readFileSync(target, "utf8").matchAll(/^#+ (.*)$/gm)].some(([, heading]) => anchorOf(heading) === anchor)
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
