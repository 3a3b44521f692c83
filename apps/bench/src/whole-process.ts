import { spawnSync } from "node:child_process";
import { accessSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, type Instance, type InstanceInput, verifyCertificate } from "@fairdim/model";
import { reading } from "./cases.js";

export interface Finished {
  /** From before the process starts until it has ended. */
  seconds: number;
  /** Peak resident memory of all its threads, in units of 10^6 bytes. */
  megabytes?: number;
  output: string;
  /** Set unless it ended with a verdict: exit code 0, 1 or 3, and some output. */
  crash?: string;
}

const CLI = fileURLToPath(new URL("../../cli/dist/fairdim.js", import.meta.url));
const PROBE = fileURLToPath(new URL("../dist/peak-memory.cjs", import.meta.url));
const KILL_AFTER = 120_000;

/** Runs Node.js to its end. Reading the peak memory costs a little start-up time, so it is done only on request. */
export function runNode(args: string[], { memory = false } = {}): Finished {
  const start = performance.now();
  const { status, signal, error, output } = spawnSync(process.execPath, memory ? ["--require", PROBE, ...args] : args, {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: KILL_AFTER,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - start) / 1000;
  const [, printed, complaint, peak] = output ?? [];
  const answered = status === 0 || ((status === 1 || status === 3) && printed);
  return {
    seconds,
    output: printed ?? "",
    ...(peak && { megabytes: Math.round((Number(peak) * 1024) / 1e6) }),
    ...(!answered && {
      crash: `${error?.message ?? signal ?? `exit code ${status}`}: ${complaint?.trim().slice(0, 300)}`,
    }),
  };
}

/** Runs the built command. */
export function runFairdim(args: string[], options?: { memory: boolean }): Finished {
  if (!existsSync(CLI)) throw new InputError(`${CLI}: the command is not built. Run "npm run build" first.`);
  return runNode([CLI, ...args], options);
}

/** A new folder, which is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "fairdim-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Splits `table.csv --flag` into arguments, with the table taken from a folder. */
export function argumentsIn(folder: string, command: string): string[] {
  const [file, ...flags] = command.split(" ");
  reading(folder, () => accessSync(join(folder, file)));
  return [join(folder, file), ...flags];
}

/** Why a result's certificate does not prove its c, if it does not. */
export function proofFault(
  instance: Instance | InstanceInput,
  result: Parameters<typeof verifyCertificate>[1],
): string | undefined {
  const verification = verifyCertificate(instance, result);
  return verification.valid ? undefined : verification.reason;
}
