import { appendFileSync, closeSync, createReadStream, existsSync, fstatSync, ftruncateSync, openSync } from "node:fs";
import type { InputError } from "@fairdim/model";
import { printable, refusal } from "@fairdim/model/internal";
import { fileError } from "../file-errors.js";
import { linesOf } from "./lines.js";
import { headOf, storedKind, type Tally } from "./records.js";
import type { Task } from "./tasks.js";

/** No record is longer, since each was one string. */
const LONGEST_RECORD = 2 ** 29;

/** The file behind `--out`. It only ever grows, but for a last line that a kill cut off. */
export class ResultsFile {
  private readonly path: string;
  /** The bytes of the whole records. */
  private kept = 0;
  /** The size that the file has unless somebody else is writing it. */
  private size = 0;
  private descriptor: number | undefined;

  constructor(path: string) {
    this.path = path;
  }

  /**
   * Takes from `tasks` those whose records are already in the file, and returns the rest. It changes nothing.
   *
   * @throws InputError unless the file is just what this run would have written up to some point.
   */
  async resume(tasks: AsyncGenerator<Task>, tally: Tally): Promise<AsyncIterable<Task>> {
    if (!existsSync(this.path)) return tasks;
    for await (const { number, bytes, ended } of linesOf(createReadStream(this.path), this.path, LONGEST_RECORD)) {
      const { done, value: task } = await tasks.next();
      const record = bytes.toString();
      const head = done ? "" : headOf(task);
      if (done || !(record.startsWith(head) || (!ended && head.startsWith(record)))) {
        throw this.refusal(number, mismatch(record, task));
      }
      if (!ended) {
        this.size += bytes.length;
        return startingWith(task, tasks);
      }
      const kind = storedKind(record);
      if (!kind) throw this.refusal(number, "it is damaged");
      tally.add(kind);
      this.size = this.kept += bytes.length + 1;
    }
    return tasks;
  }

  /** Appends whole records. The first call creates the file, or drops its unfinished last line. */
  append(text: string): void {
    try {
      this.descriptor ??= openSync(this.path, "a");
      if (fstatSync(this.descriptor).size !== this.size) {
        const remedy = "Give each shard and each run a file of its own.";
        throw refusal.unavailable`${printable(this.path)}: something else is writing it, so this run stops. ${remedy}`;
      }
      if (this.size > this.kept) ftruncateSync(this.descriptor, this.kept);
      appendFileSync(this.descriptor, text);
      this.size = this.kept += Buffer.byteLength(text);
    } catch (error) {
      throw fileError(error, this.path, "written");
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  private refusal(line: number, cause: string): InputError {
    const remedy = "To resume, give the same input, flags and shard. To start again, give another --out.";
    return refusal.wrongFile`${printable(this.path)}, line ${line}: ${cause}, so the file was left as it is. ${remedy}`;
  }
}

function mismatch(record: string, due: Task | undefined): string {
  const stored = /^\{"line":(\d+),"fingerprint":/.exec(record)?.[1];
  if (stored === undefined) return "it is not a result of batch";
  if (!due) return `it is the result of input line ${stored}, but this run's input ends sooner`;
  if (Number(stored) === due.number) return "it was made from another instance or with other flags";
  return `it is the result of input line ${stored}, where this run has line ${due.number}`;
}

async function* startingWith(first: Task, rest: AsyncIterable<Task>): AsyncGenerator<Task> {
  yield first;
  yield* rest;
}
