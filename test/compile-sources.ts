// Runs before the tests, and before each rerun in watch mode, so that no test sees a package as it was last built.
// Workers and child processes cannot use the test runner's transforms, and its module wrappers slow hot loops. So the
// files that have changed are compiled to where the build puts them, with their types stripped but not checked.
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { members, ROOT } from "./workspace.js";

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function sourcesIn(folder) {
  const files = readdirSync(join(folder, "src"), { recursive: true });
  return files.filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts"));
}

/** Compiles each source file of a package that is newer than its output. */
export async function compileChanged(folder) {
  const outputOf = (file) => join(folder, "dist", file.replace(/\.ts$/, ".js"));
  const changed = sourcesIn(folder).filter(
    (file) => modifiedAt(join(folder, "src", file)) > modifiedAt(outputOf(file)),
  );
  if (changed.length === 0) return;
  await build({
    absWorkingDir: folder,
    entryPoints: changed.map((file) => `src/${file}`),
    outbase: "src",
    outdir: "dist",
    sourcemap: "inline",
    logLevel: "silent",
  });
}

async function compileAll() {
  const folders = members.map(({ folder, manifest }) => ({ path: join(ROOT, folder), build: manifest.scripts.build }));
  const compiled = folders.filter(({ build }) => build === "tsc").map(({ path }) => path);
  await Promise.all(compiled.map(compileChanged));

  const command = join(ROOT, "apps/cli");
  const bundledAt = modifiedAt(join(command, "dist/fairdim.js"));
  const isNewer = (folder) => sourcesIn(folder).some((file) => modifiedAt(join(folder, "src", file)) > bundledAt);
  if ([...compiled, command].some(isNewer)) execFileSync(process.execPath, [join(command, "build.js")]);
}

export default async function setUp(project) {
  project.onTestsRerun(compileAll);
  await compileAll();
}
