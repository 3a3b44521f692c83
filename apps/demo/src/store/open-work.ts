import { type Allocation, InputError } from "@fairdim/model";
import { listsOf } from "../work/values.js";
import { splitIn, USUAL_AGENTS, type Work } from "../work/work.js";
import { type Before, changesBetween, type Names, restricted } from "./carry-over.js";
import { faultOf, noticeOf } from "./faults.js";
import type { Question, Reader, ReadTable, Shown } from "./reader.js";
import { SolverRun } from "./solver-run.js";
import type { Changes, Fault, Notice, WorkView } from "./view.js";

interface OpenWorkEvents {
  /** A bound has moved. */
  onStep(): void;
  /** A run has ended, with an answer or a notice. */
  onEnd(notice?: Notice): void;
}

/** The work in hand and all that follows from it. Whenever the work has no split to show, it is being solved. */
export class OpenWork {
  work!: Work;
  /** That of the work's job. */
  reader!: Reader;
  readTable!: ReadTable;
  question: Question | undefined;
  shown: Shown | undefined;
  run: SolverRun | undefined;
  /** Whether the work was saved on an earlier visit. */
  isReopened = false;
  /** Counts the moves that would even out a kept split, while that split is on screen. */
  private offerRun: SolverRun | undefined;
  /** Those of the last table that could be read. */
  private names: Names = { agents: [], items: [] };
  private lastRead: { table: Work["table"]; options: string; readTable: ReadTable } | undefined;
  private revision = 0;
  private fault: Fault | undefined;
  private changes: Changes | undefined;
  private readonly events: OpenWorkEvents;

  constructor(events: OpenWorkEvents) {
    this.events = events;
  }

  get isSolving(): boolean {
    return this.run !== undefined && this.run.view.state !== "done";
  }

  /** The work without its split. */
  get unsolved(): Work {
    const { job, table, setup } = this.work;
    return { job, table, setup };
  }

  /** What a change starts from. */
  get before(): Before {
    const { work, names, isSolving, shown, isReopened } = this;
    const isInUse = isReopened || (work.start ?? work.allocation) !== undefined;
    return { ...names, work, onScreen: isSolving ? undefined : shown?.allocation, isInUse };
  }

  get view(): WorkView {
    const { work, readTable, shown, run, revision, fault, changes } = this;
    const { job, setup } = work;
    const offer = this.offerRun ? ("pending" as const) : work.offer;
    const { table, agents, items } = readTable;
    const lists = job === "values" ? listsOf(work.table.sheets[0].rows) : undefined;
    const progress = { run: run?.view, solving: this.isSolving, changes, offer };
    return { job, revision, setup, table, lists, agents, itemCount: items.length, fault, ...progress, ...shown?.view };
  }

  /** Reading may be slow, so the last reading serves until the table or its options change. */
  read(work: Work): ReadTable {
    const [{ table }, options] = [work, JSON.stringify(work.setup.read)];
    if (table !== this.lastRead?.table || options !== this.lastRead.options)
      this.lastRead = { table, options, readTable: this.reader(work) };
    return this.lastRead.readTable;
  }

  /** Takes up other work. `fresh` marks a table that has just been opened. */
  take(work: Work, fresh = false): Notice | undefined {
    const { job, setup } = work;
    const readTable = this.read(work);
    // A plain table that names nobody to share it gives a result at once.
    if (fresh && setup.read.agents === undefined && readTable.fault?.setting?.option === "agents")
      return this.take({ ...work, setup: { ...setup, read: { ...setup.read, agents: USUAL_AGENTS } } }, fresh);
    if (readTable !== this.readTable) this.revision++;
    if (fresh || !readTable.fault) this.names = readTable;
    this.work = work;
    this.readTable = readTable;
    this.run?.abandon();
    this.offerRun?.abandon();
    this.run = this.offerRun = this.question = this.changes = undefined;
    this.fault = readTable.fault;
    try {
      if (!setup.isKindOpen) this.question = readTable.ask?.(work);
    } catch (error) {
      const fault = faultOf(error, job);
      this.fault = { ...fault, inRules: fault.code !== "negativeValue" };
    }
    const { question } = this;
    if (fresh || !question) this.shown = undefined;
    if (!question) return undefined;
    try {
      if (!this.showStored(question) && !this.keepStart(question)) this.solve(question);
      return undefined;
    } catch (error) {
      this.work = { ...this.unsolved, start: job === "values" ? undefined : splitIn(work) };
      if (!this.keepStart(question)) this.solve(question);
      return noticeOf("The stored result does not fit the table, so it was worked out again", error, job);
    }
  }

  /** The items that are not absent. */
  private get present(): readonly string[] {
    const absent = new Set(this.work.setup.read.absent);
    return this.readTable.items.filter((item) => !absent.has(item));
  }

  /** Shows the work's own split or result. Returns whether it has one. */
  private showStored(question: Question): boolean {
    const { allocation, result } = this.work;
    const shown = allocation ? question.check(allocation) : result && question.show(result);
    if (shown) this.show(shown, question);
    return shown !== undefined;
  }

  /** Shows the start as it is, if it places every item and keeps the rules. That needs no solver. */
  private keepStart(question: Question): boolean {
    const { start, evenOut } = this.work;
    if (!start || evenOut) return false;
    const allocation: Allocation = restricted(start, this.readTable.agents, this.present);
    try {
      const shown = question.check(allocation);
      if (!shown.keepsRules) return false;
      this.work = { ...this.work, allocation };
      this.show(shown, question);
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  private show(shown: Shown, question: Question): void {
    const { start, byHand, evenOut, offer } = this.work;
    const { allocation } = shown;
    this.shown = shown;
    this.changes = start && allocation && changesBetween(start, allocation, this.present);
    if (!this.changes || evenOut || offer !== undefined || !question.canEvenOut) return;
    const run = new SolverRun(question, { start: allocation, byHand, isOffer: true }, () => {});
    this.offerRun = run;
    // The split stands without an offer, so a failure here needs no notice.
    void run.answer
      .catch(() => ({}))
      .then((answer) => {
        if (this.offerRun !== run) return;
        this.offerRun = undefined;
        this.work = { ...this.work, ...answer };
        this.events.onEnd();
      });
  }

  private solve(question: Question): void {
    const { job, start, byHand, evenOut } = this.work;
    const run = new SolverRun(question, { start, byHand, evenOut }, this.events.onStep);
    this.run = run;
    run.answer
      .then((answer) => {
        if (this.run !== run) return;
        this.work = { ...this.work, ...answer };
        this.showStored(question);
        this.events.onEnd();
      })
      .catch((error) => {
        if (this.run !== run) return;
        this.shown = undefined;
        this.events.onEnd(noticeOf("The solver could not finish", error, job));
      });
  }
}
