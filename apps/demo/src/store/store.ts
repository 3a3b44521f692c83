import type { SourceOptions } from "@fairdim/io";
import { quote, refusal } from "@fairdim/model/internal";
import type { Edit } from "../work/edits.js";
import { withLists, withValues } from "../work/values.js";
import type { Job, Setup } from "../work/work.js";
import { withEdit, withPasted, withPlaced, withRows, withRulesFile, withSwapped } from "./changes.js";
import { noticeOf } from "./faults.js";
import { OpenWork } from "./open-work.js";
import { Queries } from "./queries.js";
import type { Shown } from "./reader.js";
import type { Notice, Recent, View } from "./view.js";
import { NOT_OPENED, WorkHistory } from "./work-history.js";

/** Milliseconds between views while bounds are moving. */
const STEP_INTERVAL = 80;

/** Someone who returns to saved work needs none of this code. */
const newWork = (): Promise<typeof import("./new-work.js")> => import("./new-work.js");

/**
 * What the page can ask for. The store lives on a worker and keeps the table there, so that no size of table can freeze
 * the page. Commands run one after another, and each resolves once the page has the view that follows it. A command
 * that fails leaves the work as it was, with a notice.
 */
export class Store {
  private readonly open = new OpenWork({
    onStep: () => {
      this.stepTimer ??= setTimeout(() => this.publish(), STEP_INTERVAL);
    },
    onEnd: (notice) => {
      this.history.saveIfStored();
      this.announce(notice);
    },
  });
  private readonly history: WorkHistory = new WorkHistory(this.open, {
    onTaken: (notice) => {
      this.change = undefined;
      this.notice = notice;
    },
    onSaved: (notice) => this.announce(notice),
  });
  readonly queries = new Queries(this.open);
  /** The file that was last tried, and the value of `View.opened` at that time. */
  private last: { file: File; opened: number } | undefined;
  private notice: Notice | undefined;
  private change: View["change"];
  private listener: ((view: View) => unknown) | undefined;
  private stepTimer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  watch(listener: (view: View) => unknown): void {
    this.listener = listener;
  }

  /** Opens what an address names, unless that job is open already. Resolves with the job that is then open. */
  async start(job?: Job, link?: string): Promise<Job | undefined> {
    await this.command("The work could not be opened", async () => {
      if (link || !job || this.open.work?.job !== job)
        this.notice = (await this.history.start(job, link)) ?? this.notice;
    });
    return this.open.work?.job;
  }

  recent(): Promise<Recent[]> {
    return this.history.recent();
  }

  openRecent(key: string): Promise<void> {
    return this.command(NOT_OPENED, () => this.history.load(key));
  }

  forget(key: string): Promise<void> {
    return this.command("The work could not be deleted", () => this.history.forget(key));
  }

  openFile(job: Job, file: File, options?: SourceOptions): Promise<void> {
    return this.command(`${quote(file.name)} could not be opened`, async () => {
      try {
        await this.history.beginAndSave(await (await newWork()).fileWork(job, file, options));
      } finally {
        this.last = { file, opened: this.history.view.opened };
      }
    });
  }

  async reopen(options: SourceOptions): Promise<void> {
    if (this.last) await this.openFile(this.open.work.job, this.last.file, options);
  }

  openText(job: Job, text: string, name = "pasted table", setup?: Partial<Setup>): Promise<void> {
    return this.command("The text could not be opened", async () =>
      this.history.beginAndSave(await (await newWork()).textWork(job, text, name, setup)),
    );
  }

  openLists(things: string[], people: string[]): Promise<void> {
    return this.command("The lists could not be used", async () =>
      this.history.beginAndSave((await newWork()).listsWork(things, people)),
    );
  }

  openExample(index: number): Promise<void> {
    return this.command("The example could not be opened", async () =>
      this.history.begin(await (await newWork()).exampleWork(index)),
    );
  }

  openRules(file: File): Promise<void> {
    return this.command(`The rules in ${quote(file.name)} could not be used`, async () =>
      this.history.commit(await withRulesFile(this.open, file)),
    );
  }

  configure(setup: Setup): Promise<void> {
    return this.command("The setting could not be used", () => this.history.commit({ ...this.open.unsolved, setup }));
  }

  edit(edit: Edit): Promise<void> {
    return this.command("The table could not be changed", () => this.history.commit(withEdit(this.open, edit)));
  }

  paste(row: number, column: number, text: string): Promise<void> {
    return this.command("The cells could not be pasted", async () =>
      this.history.commit(await withPasted(this.open, row, column, text)),
    );
  }

  changeLists(things: string[], people: string[], retyped: boolean): Promise<void> {
    return this.command("The lists could not be used", () =>
      this.history.commit(withRows(this.open.work, (rows) => withLists(rows, things, people, retyped))),
    );
  }

  setValues(person: number, values: string[]): Promise<void> {
    return this.command("The values could not be used", () =>
      this.history.commit(withRows(this.open.work, (rows) => withValues(rows, person, values))),
    );
  }

  solve(): Promise<void> {
    return this.command("The solver could not start", () => this.history.commit(this.open.unsolved));
  }

  stop(): Promise<void> {
    this.open.run?.stop();
    return this.publish();
  }

  /** Gives an item to an agent, who may have it already, and checks the division that results. */
  place(item: string, agent: string, pinned: boolean): Promise<void> {
    return this.command("The item could not be moved", () => {
      const { unsolved, shown, isSolving } = this.open;
      if (!shown?.allocation || isSolving) return;
      const { work, sentence } = withPlaced(unsolved, shown.allocation, { item, agent, pinned });
      this.history.commit(work);
      this.change = { sentence, before: shown.view.division?.c };
    });
  }

  swap(one: string, other: string): Promise<void> {
    return this.command("The two could not be swapped", () => {
      const { unsolved, shown, isSolving } = this.open;
      if (!shown?.allocation || isSolving) return;
      this.history.commit(withSwapped(unsolved, shown.allocation, one, other));
      this.change = { sentence: `Swapped ${quote(one)} and ${quote(other)}.` };
    });
  }

  undo(): Promise<void> {
    return this.command("That could not be undone", () => this.history.undo());
  }

  dismiss(): Promise<void> {
    this.notice = undefined;
    return this.publish();
  }

  /** comlink reaches the methods of the result on show through this. */
  get shown(): Shown {
    if (this.open.shown) return this.open.shown;
    throw refusal.missingSetting`There is no result at the moment.`;
  }

  private announce(notice?: Notice): void {
    this.notice = notice ?? this.notice;
    void this.publish();
  }

  private command(failure: string, act: () => unknown): Promise<void> {
    const done = this.queue.then(async () => {
      try {
        await act();
      } catch (error) {
        this.notice = noticeOf(failure, error);
      }
      await this.publish();
    });
    this.queue = done.catch(() => {});
    return done;
  }

  private async publish(): Promise<void> {
    clearTimeout(this.stepTimer);
    this.stepTimer = undefined;
    if (!this.open.work) return;
    const { change, notice, open, history, last } = this;
    await this.listener?.({
      ...open.view,
      ...history.view,
      change,
      notice,
      canReopen: last?.opened === history.view.opened,
    });
  }
}
