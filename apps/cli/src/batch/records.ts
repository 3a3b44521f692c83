import type { ErrorCode, Result } from "@fairdim/model";
import { counted, printable } from "@fairdim/model/internal";
import { EXIT, type ExitCode } from "../exit-codes.js";
import type { Task } from "./tasks.js";

/** In place of a result. `input`: the line is no instance. `worker`: the solver crashed, hung or ran out of memory. */
export interface Failure {
  status: "error";
  cause: "input" | "worker";
  error: string;
  /** For bad input, what is wrong with it. */
  code?: ErrorCode;
}

const KINDS = ["optimal", "feasible", "infeasible", "unknown", "input", "worker"] as const;
export type Kind = (typeof KINDS)[number];

/** A result or a failure, ready to follow its head. */
export interface Body {
  kind: Kind;
  text: string;
}

/** How a task's record starts. */
export function headOf({ number, fingerprint }: Task): string {
  return `{"line":${number},"fingerprint":"${fingerprint}",`;
}

function kindOf(outcome: Result | Failure): Kind {
  return outcome.status === "error" ? outcome.cause : outcome.status;
}

export function bodyOf(outcome: (Result & { seconds?: number }) | Failure): Body {
  // JSON allows some control and direction characters unescaped. `printable` writes them as JSON would.
  const text = printable(JSON.stringify(Object.assign({ version: 1 }, outcome)).slice(1));
  return { kind: kindOf(outcome), text };
}

export function failure(cause: Failure["cause"], error: string, code?: ErrorCode): Body {
  return bodyOf({ status: "error", cause, error, code });
}

/** The kind of a stored record, or nothing if it is damaged. */
export function storedKind(record: string): Kind | undefined {
  try {
    const kind = kindOf(JSON.parse(record));
    return KINDS.find((known) => known === kind);
  } catch {
    return undefined;
  }
}

/** How many records of each kind a run has, those from before it was resumed included. */
export class Tally {
  total = 0;
  private readonly counts = new Map<Kind, number>();

  add(kind: Kind): void {
    this.total++;
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  describe(): string {
    const parts = KINDS.flatMap((kind) => {
      const count = this.counts.get(kind);
      if (count === undefined) return [];
      if (kind === "input" || kind === "worker") return counted(count, kind === "input" ? "bad line" : "failed worker");
      return `${count.toLocaleString("en")} ${kind}`;
    });
    return counted(this.total, "result") + (parts.length > 0 ? `: ${parts.join(", ")}` : "");
  }

  /** A proven no is a result like any other, so a batch never ends with `EXIT.no`. */
  exitCode(): ExitCode {
    if (this.counts.has("input")) return EXIT.badInput;
    return this.counts.has("unknown") || this.counts.has("worker") ? EXIT.undecided : EXIT.yes;
  }
}
