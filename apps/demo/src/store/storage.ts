import { createStore, delMany, get, keys, promisifyRequest, set } from "idb-keyval";
import { restoreStates, restoreWork, storeStates, storeWork } from "../work/format.js";
import { linkKindOf, type Work, widthOf } from "../work/work.js";
import type { Recent, Saving } from "./view.js";

const database = createStore("fairdim", "work");

/** Beside each piece of work stands a summary, so that listing them reads no table. */
const SUMMARY = "about ";
/** The states for Undo. Earlier versions pass over these keys, since they start like a summary's. */
const UNDO = "about undo ";
/** Each state is checked and may hold a split of its own, so a large table keeps fewer of them over a reload. */
const MOST_UNDO_CELLS = 1_000_000;

function summaryOf({ job, table }: Work, time: number): Omit<Recent, "key"> {
  return { job, name: table.name, time };
}

/** Version 1 kept no summaries. Its keys are `own`, and the fragment of each link whose work was changed. */
async function summarise(key: string): Promise<Omit<Recent, "key">> {
  const time = linkKindOf(key) ? -1 : 0;
  try {
    return summaryOf(restoreWork(String(await get(key, database)), "It"), time);
  } catch {
    return { job: "resources", name: "Work that cannot be opened", time };
  }
}

/** All saved work, the latest first. None if the browser does not allow saving. */
export async function listRecent(): Promise<Recent[]> {
  try {
    const works = (await keys<string>(database)).filter((key) => !key.startsWith(SUMMARY));
    const about = async (key: string): Promise<Recent> => ({
      key,
      ...((await get(SUMMARY + key, database)) ?? (await summarise(key))),
    });
    return (await Promise.all(works.map(about))).sort((a, b) => b.time - a.time);
  } catch {
    return [];
  }
}

export function forget(key: string): Promise<void> {
  return delMany([key, SUMMARY + key, UNDO + key], database);
}

/** A piece of work, and the states before it, the oldest first. */
interface Stored {
  work: Work;
  earlier: Work[];
}

function newKey(): string {
  return `work ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
}

/**
 * The place of one piece of work in the browser's database. It replaces only what it last read or wrote there. If
 * another tab has saved there since, it moves to a new place, and both are kept.
 */
export class StorageSlot {
  key = newKey();
  saving: Saving = "idle";
  private readonly onWritten: (moved: boolean) => void;
  private known: unknown;
  private waiting: Stored | undefined;
  private writing: Promise<void> = Promise.resolve();

  constructor(onWritten: (moved: boolean) => void) {
    this.onWritten = onWritten;
  }

  /**
   * Takes over the place, and makes its work the latest.
   *
   * @throws InputError if the work is damaged or of a later version. It is then left as it is.
   */
  async load(key: string): Promise<Stored> {
    const stored = await get(key, database);
    const work = restoreWork(String(stored), "Your saved work");
    // A full disk must not keep work from opening.
    await set(SUMMARY + key, summaryOf(work, Date.now()), database).catch(() => {});
    this.key = key;
    this.known = stored;
    this.saving = "saved";
    return { work, earlier: restoreStates(await get(UNDO + key, database)) };
  }

  /** Saves in the background. Of several calls in a row, only the last is written. */
  save(stored: Stored): void {
    if (this.saving !== "unavailable") this.saving = "saving";
    this.waiting = stored;
    this.writing = this.writing.then(() => this.write());
  }

  settled(): Promise<void> {
    return this.writing;
  }

  private async write(): Promise<void> {
    if (!this.waiting) return;
    const { work, earlier } = this.waiting;
    this.waiting = undefined;
    const { key } = this;
    let saving: Saving = "saved";
    try {
      const text = storeWork(work);
      await database("readwrite", (store) => {
        const reading = store.get(key);
        reading.onsuccess = () => {
          if (reading.result !== undefined && reading.result !== this.known) this.key = newKey();
          store.put(text, this.key);
          store.put(summaryOf(work, Date.now()), SUMMARY + this.key);
        };
        return promisifyRequest(store.transaction);
      });
      this.known = text;
      const cells = work.table.sheets.reduce((sum, { rows }) => sum + rows.length * widthOf(rows), 1);
      const states = earlier.slice(Math.max(0, earlier.length - Math.floor(MOST_UNDO_CELLS / cells)));
      // The work itself is safe by now, even if there is no room for these.
      await set(UNDO + this.key, storeStates(states), database).catch(() => {});
    } catch {
      saving = "unavailable";
    }
    if (!this.waiting) this.saving = saving;
    this.onWritten(saving === "saved" && this.key !== key);
  }
}
