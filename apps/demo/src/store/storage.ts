import { createStore, del, get, update } from "idb-keyval";
import { messageOf } from "../connect.js";
import { restoreWork, storeWork } from "../work/format.js";
import type { Work } from "../work/work.js";
import type { Saving } from "./view.js";

const database = createStore("fairdim", "work");

/**
 * One place in the browser's database. It replaces only what it last read or wrote there, so it never overwrites
 * another tab's work, or something that it could not open, unless it is told to.
 */
export class Slot {
  saving: Saving = { state: "idle" };
  private readonly key: string;
  private readonly onChange: () => void;
  private known: unknown;
  private waiting: Work | undefined;
  private writing: Promise<void> = Promise.resolve();

  /** `key` is `own` for the user's own work, and a link's fragment for changes to what came in it. */
  constructor(key: string, onChange: () => void) {
    this.key = key;
    this.onChange = onChange;
  }

  get isEmpty(): boolean {
    return this.known === undefined;
  }

  async load(): Promise<Work | undefined> {
    try {
      this.known = await get(this.key, database);
    } catch {
      this.saving = { state: "unavailable" };
    }
    if (this.isEmpty) return undefined;
    try {
      const work = restoreWork(String(this.known), "Your saved work");
      this.saving = { state: "saved" };
      return work;
    } catch (error) {
      this.saving = { state: "held", reason: messageOf(error) };
      return undefined;
    }
  }

  /** Saves in the background. Of several calls in a row, only the last is written. */
  save(work: Work, overwrite = false): void {
    if (this.saving.state === "held" && !overwrite) return;
    this.saving = { state: "saving" };
    this.waiting = work;
    this.writing = this.writing.then(() => this.write(overwrite));
  }

  settled(): Promise<void> {
    return this.writing;
  }

  async clear(): Promise<void> {
    await this.writing;
    await del(this.key, database);
  }

  private async write(overwrite: boolean): Promise<void> {
    const work = this.waiting;
    if (!work) return;
    this.waiting = undefined;
    let saving: Saving = { state: "saved" };
    try {
      const text = storeWork(work);
      const replace = (stored: unknown): unknown => {
        if (overwrite || stored === undefined || stored === this.known) return text;
        saving = { state: "held", reason: "Another tab has saved other work since this one was opened." };
        return stored;
      };
      await update(this.key, replace, database);
      if (saving.state === "saved") this.known = text;
    } catch {
      saving = { state: "unavailable" };
    }
    if (!this.waiting) this.saving = saving;
    this.onChange();
  }
}
