import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}

/** The packages and apps, each with its short name, its folder from the root and its manifest. */
export const members = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(ROOT, group))
    .filter((name) => existsSync(join(ROOT, group, name, "package.json")))
    .map((name) => ({ name, folder: `${group}/${name}`, manifest: readJson(ROOT, group, name, "package.json") })),
);

/** The members that go to the registry. The root package goes too, with the command. */
export const libraries = members.filter(({ manifest }) => !manifest.private);

/** The text of each source file of a member, by its path in the member's folder. */
export function sourcesOf(folder) {
  const files = readdirSync(join(ROOT, folder, "src"), { recursive: true })
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
    .map((file) => `src/${file.replaceAll("\\", "/")}`);
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(ROOT, folder, file), "utf8")]));
}
