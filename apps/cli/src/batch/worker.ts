import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { ReadError, readInstance, readSource } from "@fairdim/io";
import { describeFault } from "@fairdim/io/internal";
import { InputError } from "@fairdim/model";
import { refusal, worded } from "@fairdim/model/internal";
import { solve } from "@fairdim/solve";
import { FLAGS } from "../flag-advice.js";
import { type Body, bodyOf, failure } from "./records.js";
import type { Settings } from "./tasks.js";

const { reading, solving, timings } = workerData as Settings;
const port = parentPort as MessagePort;

/** The reader takes the line for a file of its own, whose name and only line the record need not repeat. */
function messageOf(error: InputError): string {
  if (!(error instanceof ReadError)) return error.message;
  const field = error.place.field?.replace(/^line 1, /, "");
  return `${field ? `${field}: ` : ""}${describeFault(error, FLAGS)}`;
}

async function answer(bytes: Uint8Array): Promise<Body> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  try {
    // Anything else would be read as a table.
    if (!/^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 4096)))) {
      const remedy = `Write one instance a line, like {"agents":2,"values":[[1],[2]]}.`;
      throw refusal.malformedFile`This is not a JSON object. ${remedy}`;
    }
    const { instance, notes } = readInstance(await readSource(bytes, { name: "line.json" }), reading);
    const timeLimit = Math.max(0, solving.timeLimit - elapsed());
    const result = await solve(instance, { ...solving, timeLimit, threads: 1 });
    const seconds = timings ? Number(elapsed().toFixed(4)) : undefined;
    return bodyOf({ ...result, notes: [...notes, ...result.notes], seconds });
  } catch (error) {
    if (error instanceof InputError) return failure("input", messageOf(worded(error, FLAGS)), error.code);
    throw error;
  }
}

// Any other error ends this worker, and the pool records it.
port.on("message", async (bytes: Uint8Array) => port.postMessage(await answer(bytes)));
