import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { defineConfig } from "vite";

/** Nothing but the app's own files. Styles may be inline because Mantine sets its theme in a style element. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The development server needs a socket of its own, so only the build gets the policy. */
const contentSecurityPolicy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`),
};

/** The service worker changes whenever any file does, which is how a browser learns of a new version. */
const serviceWorker = {
  name: "service-worker",
  enforce: "post",
  generateBundle(_, bundle) {
    const files = ["icon.svg", ...Object.keys(bundle).filter((name) => name.startsWith("assets/"))].sort();
    const version = createHash("sha256").update(`${files}${bundle["index.html"].source}`).digest("hex").slice(0, 16);
    const body = readFileSync(new URL("service-worker.js", import.meta.url), "utf8");
    const source = `const BUILD = ${JSON.stringify({ version, files })};\n${body}`;
    this.emitFile({ type: "asset", fileName: "service-worker.js", source });
  },
};

/** MiniSat has an `eval` on a path that is never taken, and Explore imports one package that `solve` loads lazily. */
const CHECKS = { bundlerTimings: false, eval: false, ineffectiveDynamicImport: false };

/** Mantine's "use client" matters only on a server, and HiGHS imports "node:module" only in Node.js. */
const rolldownOptions = {
  checks: CHECKS,
  onLog(level, log, report) {
    const harmless = log.code === "MODULE_LEVEL_DIRECTIVE" || /"node:module".*highs/.test(log.message);
    if (!harmless) report(level, log);
  },
};

/**
 * Leaves a worker's entry file with nothing but its call of `expose`. Chunks that load later would otherwise import
 * from it, and a browser that ran it again for that would have two objects answering each message.
 */
const WORKER_BODY = { name: "body", tags: ["$initial"], test: (id) => !/(\.worker\.ts|worker-browser\.js)$/.test(id) };

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy, serviceWorker],
  // Only module workers can load the solvers on demand.
  worker: {
    format: "es",
    rolldownOptions: { ...rolldownOptions, output: { codeSplitting: { groups: [WORKER_BODY] } } },
  },
  build: {
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // The limit that matters is on what the first screen loads, and a browser test enforces it.
    chunkSizeWarningLimit: 800,
    rolldownOptions,
  },
});
