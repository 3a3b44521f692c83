import { listsOf } from "../work/values.js";
import { USUAL_AGENTS, type Work } from "../work/work.js";
import { messageOf } from "../workers/connect.js";
import { faultOf } from "./faults.js";
import type { Question, Reader, ReadTable, Shown } from "./reader.js";
import { SolverRun } from "./solver-run.js";
import type { Fault, Notice, WorkView } from "./view.js";

interface OpenWorkEvents {
  /** A bound has moved. */
  onStep(): void;
  /** A run has ended, with a result or a notice. */
  onEnd(notice?: Notice): void;
}

/** The work in hand and all that follows from it. Whenever the work has no division to show, it is being solved. */
export class OpenWork {
  work!: Work;
  /** That of the work's job. */
  reader!: Reader;
  readTable!: ReadTable;
  question: Question | undefined;
  shown: Shown | undefined;
  run: SolverRun | undefined;
  private revision = 0;
  private fault: Fault | undefined;
  private readonly events: OpenWorkEvents;

  constructor(events: OpenWorkEvents) {
    this.events = events;
  }

  get isSolving(): boolean {
    return this.run !== undefined && this.run.view.state !== "done";
  }

  /** The work without its division. */
  get unsolved(): Work {
    const { job, table, setup } = this.work;
    return { job, table, setup };
  }

  get view(): WorkView {
    const { work, readTable, shown, run, revision, fault } = this;
    const { job, setup } = work;
    const { table, agents, items } = readTable;
    const lists = job === "values" ? listsOf(work.table.sheets[0].rows) : undefined;
    return {
      job,
      revision,
      setup,
      table,
      lists,
      agents,
      itemCount: items.length,
      fault,
      run: run?.view,
      solving: this.isSolving,
      ...shown?.view,
    };
  }

  /** Takes up other work. `fresh` marks a table that has just been opened. */
  take(work: Work, fresh = false): Notice | undefined {
    const { table, setup } = work;
    if (table !== this.work?.table || JSON.stringify(setup.read) !== JSON.stringify(this.work.setup.read)) {
      this.readTable = this.reader(work);
      this.revision++;
    }
    this.work = work;
    // A plain table that names nobody to share it gives a result at once.
    if (fresh && setup.read.agents === undefined && this.readTable.fault?.setting?.option === "agents")
      return this.take({ ...work, setup: { ...setup, read: { ...setup.read, agents: USUAL_AGENTS } } }, fresh);
    this.run?.abandon();
    this.run = this.question = undefined;
    this.fault = this.readTable.fault;
    try {
      this.question = this.readTable.ask?.(setup);
    } catch (error) {
      this.fault = faultOf(error, true);
    }
    const { question } = this;
    if (fresh || !question) this.shown = undefined;
    if (!question) return undefined;
    let notice: Notice | undefined;
    try {
      const stored = work.allocation ? question.check(work.allocation) : work.result && question.show(work.result);
      this.shown = stored ?? this.shown;
      if (stored) return undefined;
    } catch (error) {
      notice = {
        title: "The stored division does not fit the table, so it was solved again",
        message: messageOf(error),
      };
    }
    this.work = this.unsolved;
    this.solve(question);
    return notice;
  }

  private solve(question: Question): void {
    const run = new SolverRun(question, this.events.onStep);
    this.run = run;
    run.result
      .then((result) => {
        if (this.run !== run) return;
        this.shown = question.show(result);
        this.work = { ...this.work, result };
        this.events.onEnd();
      })
      .catch((error) => {
        if (this.run !== run) return;
        this.shown = undefined;
        this.events.onEnd({ title: "The solver could not finish", message: messageOf(error) });
      });
  }
}
