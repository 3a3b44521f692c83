// Installs and builds whatever is missing or out of date, with nothing but Node.js and npm to begin with.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const tools = join(root, ".tools");
const SKIPPED = new Set(["node_modules", "dist", "test", "e2e"]);
/**
 * npm passes its own settings down, and these would redirect the inner commands. It installs from a Git URL with
 * --force, which makes pnpm fetch the binaries of every platform.
 */
const NOT_INHERITED = /^(path|npm_config_(global|prefix|local_prefix|loglevel|dry_run|location|force))$/i;

/** The environment for the workspace's tools. The paths are absolute, since turbo cannot start pnpm by a relative one. */
export const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
  PATH: [join(tools, "node_modules", ".bin"), join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  FAIRDIM_SETTING_UP: "1",
};

/**
 * Runs a tool at the root of the workspace.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32";
  return spawnSync(command, args, { cwd: root, env: environment, stdio: "inherit", shell, ...options });
}

let stepsRun = 0;

/**
 * Runs a step of the setup. Standard output is kept for results, so its log is shown only if it fails.
 * @param {string} label
 * @param {string} command
 * @param {string[]} args
 */
function step(label, command, args) {
  stepsRun++;
  console.error(`${label}…`);
  const { status, stdout, stderr, error } = run(command, args, {
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return;
  console.error(
    `${stdout ?? ""}${stderr ?? ""}${error?.message ?? ""}\n${label} failed. Mend the cause above and try again.`,
  );
  process.exit(2);
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.has(name) && !name.startsWith("."))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(join(folder, entry.name)) : [join(folder, entry.name)]));
}

/**
 * Does `work` unless it was last done with the same files and its result is still there.
 * @param {string} name
 * @param {string[]} files
 * @param {string} result
 * @param {() => void} work
 */
function whenChanged(name, files, result, work) {
  const stamp = join(tools, `${name}.stamp`);
  const states = files.map((file) => [file, statSync(file).size, statSync(file).mtimeMs]);
  const digest = createHash("sha256").update(JSON.stringify(states)).digest("hex");
  if (existsSync(result) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  work();
  writeFileSync(stamp, digest);
}

function installPnpm() {
  const installed = join(tools, "node_modules", "pnpm", "package.json");
  if (
    existsSync(installed) &&
    `pnpm@${JSON.parse(readFileSync(installed, "utf8")).version}` === manifest.packageManager
  )
    return;
  const flags = ["--no-save", "--no-package-lock", "--no-audit", "--no-fund", "--loglevel=error"];
  step("Fetching pnpm", "npm", ["install", "--prefix", ".tools", ...flags, manifest.packageManager]);
}

/**
 * @param {{ rebuild?: boolean }} [options] Without `rebuild`, a build that is out of date is left as it is.
 * @returns {boolean} Whether there was anything to do.
 */
export function setUp({ rebuild = true } = {}) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`fairdim needs Node.js 20.19 or later, and this is ${process.versions.node}. Install a newer one.`);
    process.exit(2);
  }
  installPnpm();
  const lockfile = join(root, "pnpm-lock.yaml");
  whenChanged("install", [lockfile], join(root, "node_modules", ".modules.yaml"), () =>
    step("Installing dependencies", "pnpm", [
      "install",
      "--frozen-lockfile",
      "--prod=false",
      "--config.confirm-modules-purge=false",
    ]),
  );
  if (!rebuild && existsSync(command)) return stepsRun > 0;
  const sources = ["packages", "apps", "examples"].flatMap((folder) => sourcesIn(join(root, folder)));
  const settings = ["package.json", "tsconfig.base.json", "scripts/licences.js"].map((name) => join(root, name));
  whenChanged("build", [lockfile, ...settings, ...sources], command, () => step("Building", "turbo", ["run", "build"]));
  return stepsRun > 0;
}

/** The built command. */
export const command = join(root, manifest.bin.fairdim);
