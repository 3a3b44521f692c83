import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT, readJson } from "../workspace.js";

/** What the setup, npm and vitest have added for this checkout, and would mask a fault in an installed package. */
const OURS = /^(FAIRDIM_SETTING_UP|INIT_CWD|NODE_PATH|NODE_ENV|VITEST.*|npm_(?!config_).*)$/;

/** The environment of somebody who has never seen this checkout. */
export const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(ROOT))
    .join(delimiter),
  NO_COLOR: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  npm_config_prefer_offline: "true",
};

/** Runs a program as a user would, and resolves with its exit code and output. */
export function attempt(cwd, program, args, env = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...ENVIRONMENT, ...env }, maxBuffer: 2 ** 26 };
    execFile(program, args, options, (error, stdout, stderr) => {
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    }).stdin.end();
  });
}

/** The standard output of a program that must succeed. */
export async function run(cwd, program, args, env = {}) {
  const { code, stdout, stderr } = await attempt(cwd, program, args, env);
  if (code !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${code} in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

/** Makes a project that has these files and no dependencies. */
export function newProject(release, name, files = {}) {
  const folder = join(release.scratch, name);
  mkdirSync(folder);
  const all = { "package.json": '{ "private": true, "type": "module" }', ...files };
  for (const [file, text] of Object.entries(all)) writeFileSync(join(folder, file), text);
  return folder;
}

/** Installs a library, or several, with just the siblings that it declares, all from their tarballs, and lists what arrived. */
export async function installLibrary(release, folder, name, others = []) {
  const names = new Set([name].flat());
  for (const each of names) {
    for (const needed of Object.keys(release.packed[each].manifest.dependencies ?? {})) {
      if (needed.startsWith("@fairdim/")) names.add(needed);
    }
  }
  const tarballs = [...names].map((each) => release.packed[each].tarball);
  // If a tarball does not meet a sibling's range, npm asks the empty registry and fails.
  await run(folder, "npm", ["install", `--@fairdim:registry=${release.emptyRegistry}`, ...tarballs, ...others]);
  const paths = Object.keys(readJson(folder, "package-lock.json").packages).filter(Boolean);
  return paths.map((path) => path.split("node_modules/").at(-1));
}
