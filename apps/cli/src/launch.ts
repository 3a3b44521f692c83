#!/usr/bin/env node
// Starts one part of the bundle. Compiling is most of a small job, so the compiled code is kept between runs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { readCache, updateCache } from "./code-cache.js";

/** Set by the build: the name of this launcher. */
declare const PART: string;

const filename = join(__dirname, "bundle.js");
const { code, uses } = readCache();
const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData: code });
if (PART === "fairdim.js")
  process.on("exit", (exitCode) => updateCache(script, script.cachedDataRejected ? [] : uses, exitCode));
script.runInThisContext()(require, filename)[PART]();
