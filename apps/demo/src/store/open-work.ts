import type { Reading } from "@fairdim/io";
import { type Allocation, check, type Result, verifyCertificate } from "@fairdim/model";
import { listsOf } from "../work/values.js";
import type { Work } from "../work/work.js";
import { messageOf } from "../workers/connect.js";
import { withUsualAgents } from "./new-work.js";
import { type ReadTable, readTableOf, withRules } from "./read-table.js";
import { ShownResult, solutionIn } from "./shown-result.js";
import { SolverRun } from "./solver-run.js";
import type { Notice, WorkView } from "./view.js";

/** Checking the strong notion is NP-hard, and a move by hand must answer soon. The report says if this was too short. */
const CHECK_SECONDS = 1;

export interface OpenWorkEvents {
  /** A bound has moved. */
  onStep(): void;
  /** A run has ended, with a result or a notice. */
  onEnd(notice?: Notice): void;
}

/** The work in hand and all that follows from it. Whenever the work has no division to show, it is being solved. */
export class OpenWork {
  work!: Work;
  readTable!: ReadTable;
  shown: ShownResult | undefined;
  run: SolverRun | undefined;
  revision = 0;
  private readonly events: OpenWorkEvents;
  private unruled!: ReadTable;

  constructor(events: OpenWorkEvents) {
    this.events = events;
  }

  get isSolving(): boolean {
    return this.run !== undefined && this.run.view.state !== "done";
  }

  /** The work without its division. */
  get question(): Work {
    const { job, table, setup } = this.work;
    return { job, table, setup };
  }

  get view(): WorkView {
    const { work, readTable, shown, run, revision } = this;
    const { table, fault, plain } = readTable;
    const agents = plain?.instance.agents ?? [];
    const lists = work.job === "values" ? listsOf(work.table.sheets[0].rows) : undefined;
    return {
      job: work.job,
      revision,
      setup: work.setup,
      table,
      lists,
      agents,
      fault,
      report: shown?.report,
      run: run?.view,
    };
  }

  /** Takes up other work. `fresh` marks a table that has just been opened. */
  take(work: Work, fresh = false): Notice | undefined {
    const { table, setup } = work;
    if (table !== this.work?.table || JSON.stringify(setup.read) !== JSON.stringify(this.work.setup.read)) {
      this.unruled = readTableOf(work);
      this.revision++;
    }
    this.work = work;
    const completed = fresh && withUsualAgents(work, this.unruled);
    if (completed) return this.take(completed, fresh);
    this.run?.abandon();
    this.run = undefined;
    this.readTable = withRules(this.unruled, setup);
    const { reading } = this.readTable;
    if (fresh || !reading) this.shown = undefined;
    if (!reading) return undefined;
    let notice: Notice | undefined;
    try {
      if (work.allocation) return void this.showChecked(reading, work.allocation);
      if (work.result) return void this.showSolved(reading, work.result);
    } catch (error) {
      notice = {
        title: "The stored division does not fit the table, so it was solved again",
        message: messageOf(error),
      };
    }
    this.work = this.question;
    this.solve(reading);
    return notice;
  }

  private showChecked(reading: Reading, allocation: Allocation): void {
    const { notion, criterion, chores, c, rules } = this.work.setup;
    const options = { notion, criterion, chores, c, timeLimit: CHECK_SECONDS };
    this.shown = new ShownResult(reading, check(reading.instance, allocation, options), rules);
  }

  /** A result may come from storage, so its certificate is verified before it is shown. */
  private showSolved(reading: Reading, result: Result): void {
    const { notion, criterion, chores, rules } = this.work.setup;
    const solution = solutionIn(result);
    const verification = solution && verifyCertificate(reading.instance, { ...solution, notion, criterion, chores });
    if (verification?.valid === false) throw new Error(verification.reason);
    this.shown = new ShownResult(reading, result, rules);
  }

  private solve(reading: Reading): void {
    const run = new SolverRun(reading.instance, this.work.setup, this.events.onStep);
    this.run = run;
    run.result
      .then((result) => {
        if (this.run !== run) return;
        this.showSolved(reading, result);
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
