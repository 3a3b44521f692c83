import type { SourceOptions } from "@fairdim/io";
import { InputError } from "@fairdim/model";
import { quote } from "@fairdim/model/internal";
import type { Edit } from "../work/edits.js";
import { firstExample } from "../work/examples.js";
import { unpackLink } from "../work/link.js";
import { withLists, withValues } from "../work/values.js";
import type { Job, Setup, Work } from "../work/work.js";
import { withEdit, withPasted, withPlaced, withRows, withRulesFile, withSwapped } from "./changes.js";
import { noticeOf } from "./faults.js";
import { exampleWork, fileWork, listsWork, textWork } from "./new-work.js";
import { OpenWork } from "./open-work.js";
import { Queries } from "./queries.js";
import type { Reader, Shown } from "./reader.js";
import { forget, listRecent, Slot } from "./storage.js";
import type { Notice, Recent, View } from "./view.js";

const MOST_UNDONE = 50;
/** Milliseconds between views while bounds are moving. */
const STEP_INTERVAL = 80;

const KEPT_APART: Notice = {
  tone: "info",
  title: "Another tab has changed this work too",
  message: "Both versions are kept, under Recent.",
};

/** Each is loaded when it is first needed. */
async function readerFor(job: Job): Promise<Reader> {
  return job === "groups"
    ? (await import("./groups/reader.js")).readGroups
    : (await import("./division/reader.js")).readDivision;
}

/**
 * What the page can ask for. The store lives on a worker and keeps the table there, so that no size of table can freeze
 * the page. Commands run one after another, and each resolves once the page has the view that follows it. A command
 * that fails leaves the work as it was, with a notice. Whatever is opened gets a slot of its own, so it replaces nothing.
 */
export class Store {
  private readonly open = new OpenWork({
    onStep: () => {
      this.stepTimer ??= setTimeout(() => this.publish(), STEP_INTERVAL);
    },
    onEnd: (notice) => {
      this.notice = notice ?? this.notice;
      this.saveIfOwn();
      void this.publish();
    },
  });
  readonly queries = new Queries(this.open);
  private slot = this.newSlot();
  private linkSlot: Slot | undefined;
  private history: { work: Work; slot: Slot }[] = [];
  private opened = 0;
  private file: File | undefined;
  private notice: Notice | undefined;
  private change: View["change"];
  private listener: ((view: View) => unknown) | undefined;
  private stepTimer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  watch(listener: (view: View) => unknown): void {
    this.listener = listener;
  }

  /**
   * Opens the link, or else the job's latest work, or else its example. With no job, the latest work of any. Resolves
   * with the job that is then open.
   */
  async start(job?: Job, link?: string): Promise<Job | undefined> {
    await this.command("The work could not be opened", async () => {
      if (!link && this.open.work && this.open.work.job === job) return;
      const recent = await this.recent();
      const latest = recent.find((entry) => !job || entry.job === job);
      let notice: Notice | undefined;
      const opens = (failure: string, attempt: Promise<void>): Promise<boolean> =>
        attempt.then(
          () => true,
          (error) => {
            notice ??= noticeOf(failure, error);
            return false;
          },
        );
      const opened =
        (link && (await opens("The link could not be opened", this.visit(link, recent)))) ||
        (latest && (await opens("The work could not be opened, and has been left as it is", this.load(latest.key))));
      if (!opened && (job || notice))
        await this.begin(await exampleWork(firstExample(job ?? latest?.job ?? "resources")));
      this.notice = notice ?? this.notice;
    });
    return this.open.work?.job;
  }

  async recent(): Promise<Recent[]> {
    await this.slot.settled();
    return listRecent();
  }

  openRecent(key: string): Promise<void> {
    return this.command("The work could not be opened, and has been left as it is", () => this.load(key));
  }

  /** Deletes saved work. If it is the open one, the job's example takes its place. */
  forget(key: string): Promise<void> {
    return this.command("The work could not be deleted", async () => {
      const { slot } = this;
      if (slot.key === key) await this.begin(await exampleWork(firstExample(this.open.work.job)));
      this.history = this.history.filter((earlier) => earlier.slot.key !== key);
      await slot.settled();
      await forget(key);
    });
  }

  openFile(job: Job, file: File, options?: SourceOptions): Promise<void> {
    return this.command(`${quote(file.name)} could not be opened`, async () => {
      this.file = file;
      await this.beginOwn(await fileWork(job, file, options));
      this.file = file;
    });
  }

  async reopen(options: SourceOptions): Promise<void> {
    if (this.file) await this.openFile(this.open.work.job, this.file, options);
  }

  openText(job: Job, text: string, name = "pasted table", setup?: Partial<Setup>): Promise<void> {
    return this.command("The text could not be opened", async () =>
      this.beginOwn(await textWork(job, text, name, setup)),
    );
  }

  openLists(things: string[], people: string[]): Promise<void> {
    return this.command("The lists could not be used", () => this.beginOwn(listsWork(things, people)));
  }

  openExample(index: number): Promise<void> {
    return this.command("The example could not be opened", async () => this.begin(await exampleWork(index)));
  }

  openRules(file: File): Promise<void> {
    return this.command(`The rules in ${quote(file.name)} could not be used`, async () =>
      this.commit(await withRulesFile(this.open, file)),
    );
  }

  configure(setup: Setup): Promise<void> {
    return this.command("The setting could not be used", () => this.commit({ ...this.open.unsolved, setup }));
  }

  edit(edit: Edit): Promise<void> {
    return this.command("The table could not be changed", () => this.commit(withEdit(this.open, edit)));
  }

  paste(row: number, column: number, text: string): Promise<void> {
    return this.command("The cells could not be pasted", async () =>
      this.commit(await withPasted(this.open, row, column, text)),
    );
  }

  changeLists(things: string[], people: string[], retyped: boolean): Promise<void> {
    return this.command("The lists could not be used", () =>
      this.commit(withRows(this.open.work, (rows) => withLists(rows, things, people, retyped))),
    );
  }

  setValues(person: number, values: string[]): Promise<void> {
    return this.command("The values could not be used", () =>
      this.commit(withRows(this.open.work, (rows) => withValues(rows, person, values))),
    );
  }

  solve(): Promise<void> {
    return this.command("The solver could not start", () => this.commit(this.open.unsolved));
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
      this.commit(work);
      this.change = { sentence, before: shown.view.report?.c };
    });
  }

  swap(one: string, other: string): Promise<void> {
    return this.command("The two could not be swapped", () => {
      const { unsolved, shown, isSolving } = this.open;
      if (!shown?.allocation || isSolving) return;
      this.commit(withSwapped(unsolved, shown.allocation, one, other));
      this.change = { sentence: `Swapped ${quote(one)} and ${quote(other)}.` };
    });
  }

  undo(): Promise<void> {
    return this.command("That could not be undone", () => {
      const earlier = this.history.pop();
      if (!earlier) return;
      const fresh = earlier.slot !== this.slot;
      this.slot = earlier.slot;
      this.adopt(earlier.work, fresh);
      this.saveIfOwn();
    });
  }

  dismiss(): Promise<void> {
    this.notice = undefined;
    return this.publish();
  }

  /** comlink reaches the methods of the result on show through this. */
  get shown(): Shown {
    if (this.open.shown) return this.open.shown;
    throw new InputError("There is no result at the moment.");
  }

  private newSlot(): Slot {
    return new Slot((moved) => {
      if (moved) this.notice = KEPT_APART;
      void this.publish();
    });
  }

  private async load(key: string): Promise<void> {
    await this.slot.settled();
    const slot = this.newSlot();
    await this.begin(await slot.load(key), slot);
  }

  /** Version 1 kept the changes to a link's work under the link itself. */
  private async visit(link: string, recent: Recent[]): Promise<void> {
    if (recent.some(({ key }) => key === link)) return this.load(link);
    await this.begin(await unpackLink(link));
    this.linkSlot = this.slot;
  }

  /** Turns to other work. An example or a link is not the user's own, and is not saved, until it is changed. */
  private async begin(given: Work, slot = this.newSlot()): Promise<void> {
    const work = given.isVersion1 ? (await import("./division/upgrade.js")).upgraded(given) : given;
    this.open.reader = await readerFor(work.job);
    if (this.open.work?.job === work.job) this.remember();
    else this.history = [];
    this.slot = slot;
    this.opened++;
    this.file = undefined;
    this.adopt(work, true);
  }

  private async beginOwn(work: Work): Promise<void> {
    await this.begin(work);
    this.slot.save(this.open.work);
  }

  private commit(work: Work): void {
    this.remember();
    this.adopt(work, false);
    this.slot.save(this.open.work);
  }

  private remember(): void {
    this.history = [...this.history.slice(1 - MOST_UNDONE), { work: this.open.work, slot: this.slot }];
  }

  private adopt(work: Work, fresh: boolean): void {
    this.change = undefined;
    this.notice = this.open.take(work, fresh);
  }

  private saveIfOwn(): void {
    if (this.slot.saving !== "idle") this.slot.save(this.open.work);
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
    const { key, saving } = this.slot;
    await this.listener?.({
      ...this.open.view,
      key,
      opened: this.opened,
      saving,
      fromLink: this.slot === this.linkSlot && saving === "idle",
      change: this.change,
      notice: this.notice,
      canUndo: this.history.length > 0,
      canReopen: this.file !== undefined,
    });
  }
}
