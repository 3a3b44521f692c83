import { firstExample } from "../work/examples.js";
import { unpackLink } from "../work/link.js";
import type { Job, Work } from "../work/work.js";
import { noticeOf } from "./faults.js";
import type { OpenWork } from "./open-work.js";
import type { Reader } from "./reader.js";
import { forget, listRecent, StorageSlot } from "./storage.js";
import type { Notice, Recent, View } from "./view.js";

const MOST_UNDONE = 50;

export const NOT_OPENED = "The work could not be opened, and has been left as it is";

const KEPT_APART: Notice = {
  tone: "info",
  title: "Another tab has changed this work too",
  message: "Both versions are kept, under Recent.",
};

async function exampleFor(job: Job): Promise<Work> {
  return (await import("./new-work.js")).exampleWork(firstExample(job));
}

/** A job's reader is loaded when it is first needed. */
async function readerFor(job: Job): Promise<Reader> {
  return job === "groups"
    ? (await import("./groups/reader.js")).readGroups
    : (await import("./division/reader.js")).readDivision;
}

interface WorkHistoryEvents {
  /** The open work has been replaced, by a change or by other work. */
  onTaken(notice?: Notice): void;
  onSaved(notice?: Notice): void;
}

/**
 * Which work is open, where it is saved, and the states that Undo returns to. Whatever is opened gets a storage slot of
 * its own, so it replaces nothing.
 */
export class WorkHistory {
  private readonly open: OpenWork;
  private readonly events: WorkHistoryEvents;
  private slot = this.newSlot();
  private linkSlot: StorageSlot | undefined;
  private earlier: { work: Work; slot: StorageSlot }[] = [];
  private opened = 0;

  constructor(open: OpenWork, events: WorkHistoryEvents) {
    this.open = open;
    this.events = events;
  }

  get view(): Pick<View, "key" | "saving" | "opened" | "fromLink" | "canUndo"> {
    const { slot, opened, earlier } = this;
    const { key, saving } = slot;
    return { key, saving, opened, fromLink: slot === this.linkSlot && saving === "idle", canUndo: earlier.length > 0 };
  }

  async recent(): Promise<Recent[]> {
    await this.slot.settled();
    return listRecent();
  }

  /**
   * Opens the link, or else the job's latest work, or else its example. With no job, the latest work of any, if there is
   * some. Resolves with why an earlier choice failed.
   */
  async start(job?: Job, link?: string): Promise<Notice | undefined> {
    const recent = await this.recent();
    const latest = recent.find((entry) => !job || entry.job === job);
    let notice: Notice | undefined;
    try {
      if (link) return void (await this.visit(link, recent));
    } catch (error) {
      notice = noticeOf("The link could not be opened", error);
    }
    try {
      if (latest) return await this.load(latest.key).then(() => notice);
    } catch (error) {
      notice ??= noticeOf(NOT_OPENED, error);
    }
    if (job || notice) await this.begin(await exampleFor(job ?? latest?.job ?? "resources"));
    return notice;
  }

  async load(key: string): Promise<void> {
    await this.slot.settled();
    const slot = this.newSlot();
    const { work, earlier } = await slot.load(key);
    await this.begin(work, slot);
    // Undo then goes back through this work's own changes, and not to whatever was open before.
    this.earlier = earlier.map((state) => ({ work: state, slot }));
  }

  /** Turns to other work. An example or a link is not the user's own, and is not saved, until it is changed. */
  async begin(given: Work, slot = this.newSlot()): Promise<void> {
    const work = given.earlierVersion ? (await import("./upgrade.js")).upgraded(given) : given;
    this.open.reader = await readerFor(work.job);
    if (this.open.work?.job === work.job) this.remember();
    else this.earlier = [];
    this.opened++;
    this.take(work, slot);
  }

  async beginAndSave(work: Work): Promise<void> {
    await this.begin(work);
    this.save();
  }

  commit(work: Work): void {
    this.remember();
    this.take(work, this.slot);
    this.save();
  }

  undo(): void {
    const last = this.earlier.pop();
    if (!last) return;
    this.take(last.work, last.slot);
    this.saveIfStored();
  }

  saveIfStored(): void {
    if (this.slot.saving !== "idle") this.save();
  }

  /** Deletes saved work. If it is the open one, the job's example takes its place. */
  async forget(key: string): Promise<void> {
    const { slot } = this;
    if (slot.key === key) await this.begin(await exampleFor(this.open.work.job));
    this.earlier = this.earlier.filter((state) => state.slot.key !== key);
    await slot.settled();
    await forget(key);
  }

  /** Version 1 kept the changes to a link's work under the link itself. */
  private async visit(link: string, recent: Recent[]): Promise<void> {
    if (recent.some(({ key }) => key === link)) return this.load(link);
    await this.begin(await unpackLink(link));
    this.linkSlot = this.slot;
  }

  private save(): void {
    const earlier = this.earlier.filter(({ slot }) => slot === this.slot).map(({ work }) => work);
    this.slot.save({ work: this.open.work, earlier });
  }

  private newSlot(): StorageSlot {
    return new StorageSlot((moved) => this.events.onSaved(moved ? KEPT_APART : undefined));
  }

  private remember(): void {
    this.earlier = [...this.earlier.slice(1 - MOST_UNDONE), { work: this.open.work, slot: this.slot }];
  }

  private take(work: Work, slot: StorageSlot): void {
    const fresh = slot !== this.slot;
    this.slot = slot;
    if (fresh) this.open.isReopened = slot.saving === "saved";
    this.events.onTaken(this.open.take(work, fresh));
  }
}
