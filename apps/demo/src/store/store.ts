import { readSource, type SourceOptions } from "@fairdim/io";
import { InputError } from "@fairdim/model";
import { quote } from "@fairdim/model/internal";
import type { Edit } from "../work/edits.js";
import { EXAMPLES } from "../work/examples.js";
import { unpackLink } from "../work/link.js";
import { isLink, type Setup, type Work } from "../work/work.js";
import { withEdit, withPasted, withPlaced, withRulesFile } from "./changes.js";
import { noticeOf } from "./faults.js";
import { exampleWork, sourceOf, workOn } from "./new-work.js";
import { OpenWork } from "./open-work.js";
import { Queries } from "./queries.js";
import type { ShownResult } from "./shown-result.js";
import { Slot } from "./storage.js";
import type { Notice, View } from "./view.js";

const MOST_UNDONE = 50;
/** Milliseconds between views while bounds are moving. */
const STEP_INTERVAL = 80;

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
      this.notice = notice ?? this.notice;
      // The opening example is not the user's work, until it is changed.
      if (this.slot.saving.state !== "idle") this.slot.save(this.open.work);
      void this.publish();
    },
  });
  readonly queries = new Queries(this.open);
  private own = this.slotAt("own");
  private slot = this.own;
  private history: Work[] = [];
  private file: File | undefined;
  private notice: Notice | undefined;
  private change: View["change"];
  private listener: ((view: View) => unknown) | undefined;
  private stepTimer: ReturnType<typeof setTimeout> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  watch(listener: (view: View) => unknown): void {
    this.listener = listener;
  }

  /** Opens the link in the fragment, or else the saved work, or else an example. Resolves with whether it is a guest. */
  async start(fragment: string): Promise<boolean> {
    await this.command("The work could not be opened", async () => {
      await this.slot.settled();
      this.slot = this.own = this.slotAt("own");
      this.history = [];
      this.file = this.change = this.notice = undefined;
      let work = await this.own.load();
      try {
        if (isLink(fragment)) work = await this.visit(fragment);
      } catch (error) {
        this.notice = noticeOf("The link could not be opened", error);
      }
      try {
        this.notice = this.open.take(work ?? (await exampleWork(0)), true) ?? this.notice;
      } catch (error) {
        this.open.take(await exampleWork(0), true);
        throw error;
      }
    });
    return this.slot !== this.own;
  }

  /** Saves the work in hand in the place of what is there. `asOwn` makes a link's work the user's own. */
  overwrite(asOwn: boolean): Promise<void> {
    return this.command("The work could not be saved", async () => {
      const visited = this.slot;
      if (asOwn) this.slot = this.own;
      this.slot.save(this.open.work, true);
      await this.slot.settled();
      if (visited !== this.slot && this.slot.saving.state === "saved") await visited.clear();
    });
  }

  openFile(file: File): Promise<void> {
    return this.command(`${quote(file.name)} could not be opened`, () => this.read(file, {}));
  }

  reopen(options: SourceOptions): Promise<void> {
    return this.command("The file could not be opened", () => this.file && this.read(this.file, options));
  }

  openText(text: string, name: string, setup?: Partial<Setup>): Promise<void> {
    return this.command("The text could not be opened", async () => {
      this.commit(workOn(await readSource(text, { name }), setup), true);
      this.file = undefined;
    });
  }

  openExample(index: number): Promise<void> {
    const { text, file, setup } = EXAMPLES[index];
    return this.openText(text, file, setup);
  }

  openRules(file: File): Promise<void> {
    return this.command(`The rules in ${quote(file.name)} could not be used`, async () => {
      this.commit(await withRulesFile(this.open, file));
    });
  }

  configure(setup: Setup): Promise<void> {
    return this.command("The setting could not be used", () => this.commit({ table: this.open.work.table, setup }));
  }

  edit(edit: Edit): Promise<void> {
    return this.command("The table could not be changed", () => this.commit(withEdit(this.open, edit)));
  }

  paste(row: number, column: number, text: string): Promise<void> {
    return this.command("The cells could not be pasted", async () => {
      this.commit(await withPasted(this.open, row, column, text));
    });
  }

  solve(): Promise<void> {
    return this.command("The solver could not start", () => {
      const { table, setup } = this.open.work;
      this.commit({ table, setup });
    });
  }

  stop(): Promise<void> {
    this.open.run?.stop();
    return this.publish();
  }

  /** Gives an item to an agent, who may have it already, and checks the division that results. */
  place(item: string, agent: string, pinned: boolean): Promise<void> {
    return this.command("The item could not be moved", () => {
      const { work, shown, isSolving } = this.open;
      if (!shown?.allocation || isSolving) return;
      const { work: placed, sentence } = withPlaced(work, shown.allocation, { item, agent, pinned });
      this.commit(placed);
      this.change = { sentence, before: shown.report.c };
    });
  }

  undo(): Promise<void> {
    return this.command("That could not be undone", () => {
      const earlier = this.history.pop();
      if (earlier) this.adopt(earlier, false);
    });
  }

  dismiss(): Promise<void> {
    this.notice = undefined;
    return this.publish();
  }

  /** comlink reaches the methods of the result on show through this. */
  get shown(): ShownResult {
    if (this.open.shown) return this.open.shown;
    throw new InputError("There is no result at the moment.");
  }

  private slotAt(key: string): Slot {
    return new Slot(key, () => void this.publish());
  }

  /** A link becomes the user's own work only if there is none. Otherwise changes to it are saved apart. */
  private async visit(fragment: string): Promise<Work> {
    const shared = await unpackLink(fragment);
    if (this.own.isEmpty) {
      this.own.save(shared);
      await this.own.settled();
      return shared;
    }
    this.slot = this.slotAt(fragment);
    return (await this.slot.load()) ?? shared;
  }

  private async read(file: File, options: SourceOptions): Promise<void> {
    this.file = file;
    this.commit(workOn(await sourceOf(file, options)), true);
  }

  private commit(work: Work, fresh = false): void {
    this.history = [...this.history.slice(1 - MOST_UNDONE), this.open.work];
    this.adopt(work, fresh);
  }

  private adopt(work: Work, fresh: boolean): void {
    this.change = undefined;
    this.notice = this.open.take(work, fresh);
    this.slot.save(this.open.work);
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
    const { work, readTable, shown, run, revision } = this.open;
    if (!readTable) return;
    await this.listener?.({
      revision,
      setup: work.setup,
      table: readTable.table,
      agents: readTable.plain?.instance.agents ?? [],
      fault: readTable.fault,
      report: shown?.report,
      run: run?.view,
      change: this.change,
      notice: this.notice,
      canUndo: this.history.length > 0,
      canReopen: this.file !== undefined,
      saving: this.slot.saving,
      guest: this.slot !== this.own,
    });
  }
}
