import { chmod, cp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licencesOf } from "../../scripts/licences.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const dist = join(here, "dist");
// The root package publishes the bundle, so it gives the version and installs what is left out.
const { version, dependencies } = JSON.parse(await readFile(join(here, "..", "..", "package.json"), "utf8"));

// The CommonJS libraries in the bundle call require for Node's own modules. Commander asks for child_process, which
// is slow to load and is not used, so that one is fetched only if it is touched.
const REQUIRE = `const require = (name) => name === "node:child_process"
  ? new Proxy({}, { get: (_, key) => process.getBuiltinModule(name)[key] })
  : process.getBuiltinModule(name);`;

// Every chunk lies flat in dist/, so that `new URL("./worker-node.js", import.meta.url)` holds in each of them.
const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: {
    fairdim: "src/main.ts",
    "batch-worker": "src/batch/worker.ts",
    "worker-node": fileURLToPath(new URL("./workers/worker-node.js", import.meta.resolve("@fairdim/solve"))),
  },
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys(dependencies),
  define: { VERSION: JSON.stringify(version) },
  banner: { js: REQUIRE },
  metafile: true,
  logLevel: "warning",
});

const written = new Set(Object.keys(metafile.outputs).map((path) => basename(path)));
for (const name of await readdir(dist)) if (name.endsWith(".js") && !written.has(name)) await rm(join(dist, name));
await chmod(join(dist, "fairdim.js"), 0o755);

// `fairdim app` serves the browser app from beside the bundle.
await rm(join(dist, "app"), { recursive: true, force: true });
await cp(join(here, "node_modules", "@fairdim", "demo", "dist"), join(dist, "app"), { recursive: true });

const bundled = Object.keys(metafile.inputs).map((path) => join(here, path));
await writeFile(join(dist, "THIRD-PARTY-LICENSES.txt"), licencesOf(bundled, join(here, "..", "demo")));
