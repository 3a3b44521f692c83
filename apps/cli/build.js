import { createHash } from "node:crypto";
import { chmod, cp, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licencesOf } from "../../scripts/licences.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const dist = join(here, "dist");
// The root package publishes the bundle, so it gives the version and installs what is left out.
const { version, dependencies } = JSON.parse(await readFile(join(here, "..", "..", "package.json"), "utf8"));

const common = { absWorkingDir: here, bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

// What each launcher runs. The bundle imports these on demand, so that a part costs little until it is wanted.
const PARTS = {
  "fairdim.js": "./src/main.ts",
  "batch-worker.js": "./src/batch/worker.ts",
  "worker-node.js": fileURLToPath(new URL("./workers/worker-node.js", import.meta.resolve("@fairdim/solve"))),
};
const imports = Object.entries(PARTS).map(([name, path]) => `"${name}": () => import(${JSON.stringify(path)})`);

// The bundle is one function, which src/launch.ts compiles and calls. Commander asks for child_process, which is slow
// to load and is not used, so that one is fetched only if it is touched.
const OPENING = `(function (load, filename) { "use strict";
const bundleUrl = load("node:url").pathToFileURL(filename).href;
const require = (name) => name === "node:child_process" ? new Proxy({}, { get: (_, key) => load(name)[key] }) : load(name);`;

const { metafile, outputFiles } = await build({
  ...common,
  stdin: { contents: `export default { ${imports} };`, resolveDir: here },
  write: false,
  format: "iife",
  globalName: "parts",
  banner: { js: OPENING },
  footer: { js: "return parts.default; })" },
  external: Object.keys(dependencies),
  // Code from V8's cache cannot call import(), so the solvers are loaded by require().
  supported: { "dynamic-import": false },
  define: { VERSION: JSON.stringify(version), "import.meta.url": "bundleUrl" },
  metafile: true,
});
// esbuild escapes all but ASCII in strings, and this does so in patterns too, since ASCII is read several times faster.
const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
const bundle = outputFiles[0].text.replace(/[\u0080-\uffff]/g, escaped);
await mkdir(dist, { recursive: true });
await writeFile(join(dist, "bundle.js"), bundle);

// The launchers lie beside the bundle, so that `new URL("./worker-node.js", import.meta.url)` finds one. They are
// CommonJS, which Node.js starts sooner than a module.
const hash = createHash("sha256").update(bundle).digest("hex");
for (const name of Object.keys(PARTS)) {
  const define = { PART: JSON.stringify(name), BUILD: JSON.stringify(hash.slice(0, 16)) };
  await build({ ...common, entryPoints: ["src/launch.ts"], outfile: join(dist, name), format: "cjs", define });
}
await writeFile(join(dist, "package.json"), '{ "type": "commonjs" }\n');
for (const name of await readdir(dist))
  if (name.endsWith(".js") && name !== "bundle.js" && !(name in PARTS)) await rm(join(dist, name));
await chmod(join(dist, "fairdim.js"), 0o755);

// `fairdim app` serves the browser app from beside the bundle.
await rm(join(dist, "app"), { recursive: true, force: true });
await cp(join(here, "node_modules", "@fairdim", "demo", "dist"), join(dist, "app"), { recursive: true });
await writeFile(join(dist, "app", "package.json"), '{ "type": "module" }\n');

const bundled = Object.keys(metafile.inputs).map((path) => join(here, path));
await writeFile(join(dist, "THIRD-PARTY-LICENSES.txt"), licencesOf(bundled, join(here, "..", "demo")));
