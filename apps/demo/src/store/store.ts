import type { SourceOptions } from "@fairdim/io";
import { quote, refusal } from "@fairdim/model/internal";
import type { Edit } from "../work/edits.js";
import { unpackTurn } from "../work/link.js";
import type { NewRule } from "../work/rule-form.js";
import { withLists, withValues } from "../work/values.js";
import { type Job, linkKindOf, type Setup, type Work } from "../work/work.js";
import { carriedOver, startFrom } from "./carry-over.js";
import { pastedCells, withEdit, withMove, withReply, withRows, withRule, withRulesFile } from "./changes.js";
import { noticeOf } from "./faults.js";
import { OpenWork } from "./open-work.js";
import { Queries } from "./queries.js";
import type { Shown } from "./reader.js";
import type { Move, Notice, Recent, View } from "./view.js";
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
      this.lastMove = undefined;
      this.editedRow = undefined;
      this.notice = notice;
    },
    onSaved: (notice) => this.announce(notice),
  });
  readonly queries = new Queries(this.open);
  /** The file that was last tried, and the value of `View.opened` at that time. */
  private last: { file: File; opened: number } | undefined;
  private notice: Notice | undefined;
  private lastMove: View["lastMove"];
  /** The row that the last change wrote to, if it did. */
  private editedRow: number | undefined;
  private listener: ((view: View) => unknown) | undefined;
  private stepTimer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  watch(listener: (view: View) => unknown): void {
    this.listener = listener;
  }

  /** Opens what an address names, unless that job is open already. Resolves with the job that is then open. */
  async start(job?: Job, link?: string): Promise<Job | undefined> {
    await this.command("The work could not be opened", async () => {
      if (link && linkKindOf(link) === "reply") await this.takeReply(link);
      else if (link || !job || this.open.work?.job !== job)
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

  /** Resolves with the job that is then open, since a project file or a download brings its own. */
  async openFile(job: Job, file: File, options?: SourceOptions): Promise<Job> {
    await this.command(`${quote(file.name)} could not be opened`, async () => {
      try {
        await this.history.beginAndSave(await (await newWork()).fileWork(job, file, this.open, options));
      } finally {
        this.last = { file, opened: this.history.view.opened };
      }
    });
    return this.open.work.job;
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
      this.change(await withRulesFile(this.open, file)),
    );
  }

  addRule(rule: NewRule): Promise<void> {
    return this.command("The rule could not be added", () => this.change(withRule(this.open.work, rule)));
  }

  configure(setup: Setup): Promise<void> {
    return this.command("The setting could not be used", () => {
      const { work, unsolved } = this.open;
      // The title changes nothing about the split.
      if (setup.title !== work.setup.title)
        this.history.commit({ ...work, setup: { ...work.setup, title: setup.title } });
      else this.change({ ...unsolved, setup });
    });
  }

  edit(edit: Edit): Promise<void> {
    return this.command("The table could not be changed", () => this.applyEdit(edit));
  }

  paste(row: number, column: number, text: string): Promise<void> {
    return this.command("The cells could not be pasted", async () =>
      this.applyEdit({ kind: "write", row, column, cells: await pastedCells(text) }),
    );
  }

  changeLists(things: string[], people: string[], retyped: boolean): Promise<void> {
    return this.command("The lists could not be used", () =>
      this.change(withRows(this.open.work, (rows) => withLists(rows, things, people, retyped))),
    );
  }

  setValues(person: number, values: string[]): Promise<void> {
    return this.command("The values could not be used", () =>
      this.history.commit(withRows(this.open.work, (rows) => withValues(rows, person, values))),
    );
  }

  /** Moves as few items of the split on screen as will make it even. With `goal`, another point of the same trade-off. */
  evenOut(goal?: Work["evenOut"]): Promise<void> {
    return this.command("The split could not be evened out", () => {
      const { work, before, unsolved } = this.open;
      const [start, evenOut] = goal
        ? [work.start, { ...work.evenOut, ...goal }]
        : [startFrom(before), work.job === "groups" ? { maxMoves: work.offer } : {}];
      this.history.commit({ ...unsolved, start, byHand: work.byHand, evenOut });
    });
  }

  /** Forgets the split on screen, and with it the changes by hand. Rules and locks stay. */
  solve(): Promise<void> {
    return this.command("The solver could not start", () => this.history.commit(this.open.unsolved));
  }

  stop(): Promise<void> {
    this.open.run?.stop();
    return this.publish();
  }

  /** Changes the split by hand, and checks the split that results. */
  move(move: Move): Promise<void> {
    return this.command("The split could not be changed", () => {
      const { before, shown } = this.open;
      if (!before.onScreen) return;
      this.history.commit(withMove(before, before.onScreen, move));
      this.lastMove = { c: shown?.view.division?.c };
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

  /** Commits changed work, which starts from the split on screen. */
  private change(changed: Work, before = this.open.before, position?: number): void {
    const after = this.open.read(changed);
    this.history.commit(carriedOver(before, changed, after.fault ? undefined : after, position));
  }

  /** Edits to one row all start from the same split, so that a newcomer is placed anew as their cells are filled in. */
  private applyEdit(edit: Edit): void {
    const { before, readTable } = this.open;
    const row = "row" in edit ? edit.row : undefined;
    const goesOn = edit.kind === "write" && row === this.editedRow && before.work.start;
    const position = row === undefined ? undefined : row - readTable.table.header - 1;
    this.change(withEdit(this.open, edit), goesOn ? { ...before, onScreen: undefined } : before, position);
    if (edit.kind === "write") this.editedRow = row;
  }

  /** Enters the values that came back in a link, in the latest work of that name. */
  private async takeReply(link: string): Promise<void> {
    if (this.open.work?.job !== "values") await this.history.start("values");
    try {
      const turn = await unpackTurn(link);
      const saved = (await this.recent()).find(({ job, name }) => job === "values" && name === turn.name);
      if (saved && this.open.work.table.name !== turn.name) await this.history.load(saved.key);
      this.history.commit(withReply(this.open.work, turn));
      this.notice = {
        tone: "info",
        title: `The values of ${turn.person} are in`,
        message: "They stay off the screen.",
      };
    } catch (error) {
      this.notice = noticeOf("The values in the link could not be used", error);
    }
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
        this.notice = noticeOf(failure, error, this.open.work?.job);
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
    const { lastMove, notice, open, history, last } = this;
    await this.listener?.({
      ...open.view,
      ...history.view,
      lastMove,
      notice,
      canReopen: last?.opened === history.view.opened,
    });
  }
}
