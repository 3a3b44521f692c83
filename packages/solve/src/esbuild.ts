import { readFile } from "node:fs/promises";
import { basename, dirname, extname, resolve } from "node:path";
import type { BuildOptions, OnLoadResult, Plugin, PluginBuild } from "esbuild";

/** The modules that name a file beside themselves: our worker, or HiGHS's WebAssembly. */
const NAMING_MODULES = /[\\/](?:workers[\\/]platform-(?:node|browser)\.js|highs[\\/]build[\\/]highs\.mjs)$/;
const NAMED_FILE = /new URL\("((?:\.\/worker-(?:node|browser)\.js)|highs\.wasm)", ?import\.meta\.url\)/;
const NAMESPACE = "fairdim";

/** Code for the address of the output file that it ends up in. Only an ES module has `import.meta`. */
function ownAddress({ format, platform = "browser" }: BuildOptions): string {
  if (format === "esm" || (format === undefined && platform === "neutral")) return "import.meta.url";
  if (platform === "node") return 'process.getBuiltinModule("node:url").pathToFileURL(__filename).href';
  // `document.currentScript` is gone by the time that a solver loads, and a worker never has it.
  return String.raw`(/\w+:\/\/\S*?(?=:\d+:\d+)/.exec(new Error().stack)?.[0] ?? location.href)`;
}

/** Bundles the worker as an ES module of its own. It lies among the assets, and so finds the WebAssembly there. */
async function buildWorker({ esbuild, initialOptions }: PluginBuild, entry: string): Promise<OnLoadResult> {
  const { absWorkingDir, assetNames = "[name]-[hash]", minify, platform, target } = initialOptions;
  const { outputFiles } = await esbuild.build({
    ...{ absWorkingDir, assetNames, minify, platform, target },
    entryPoints: { worker: entry },
    entryNames: assetNames,
    outdir: "unwritten",
    write: false,
    bundle: true,
    format: "esm",
    supported: { "import-meta": true },
    plugins: [fairdim()],
    logLevel: "silent",
  });
  return { contents: outputFiles.find(({ path }) => extname(path) === ".js")?.contents, loader: "file" };
}

/**
 * An esbuild plugin that puts fairdim's worker and HiGHS's WebAssembly beside the bundle, for browsers or Node.js.
 * esbuild does not follow `new URL(…, import.meta.url)`, as Vite and webpack do.
 */
export function fairdim(): Plugin {
  return {
    name: NAMESPACE,
    setup(build) {
      const options = build.initialOptions;
      build.onLoad({ filter: NAMING_MODULES, namespace: "file" }, async ({ path }) => {
        const source = await readFile(path, "utf8");
        const [named, file] = NAMED_FILE.exec(source) ?? [];
        if (!named) return undefined;
        const body = source.replace(named, "new URL(fairdimFile, import.meta.url)");
        const asset = JSON.stringify(`${NAMESPACE}:${resolve(dirname(path), file)}`);
        return {
          contents: `import fairdimFile from ${asset};${body.replaceAll("import.meta.url", ownAddress(options))}`,
        };
      });
      build.onResolve({ filter: /^fairdim:/ }, ({ path }) => {
        const file = path.slice(NAMESPACE.length + 1);
        // Node.js takes a `.js` file for CommonJS unless the project says otherwise.
        const worker = options.platform === "node" ? "fairdim-worker.mjs" : "fairdim-worker.js";
        return { path: extname(file) === ".wasm" ? basename(file) : worker, namespace: NAMESPACE, pluginData: file };
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ pluginData: file }) =>
        extname(file) === ".wasm" ? { contents: await readFile(file), loader: "file" } : buildWorker(build, file),
      );
      // HiGHS imports this only once it has found itself in Node.js.
      build.onResolve({ filter: /^node:module$/ }, ({ path, importer }) =>
        NAMING_MODULES.test(importer) ? { path, external: true } : undefined,
      );
    },
  };
}
