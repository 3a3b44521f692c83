import { proxy, type Remote } from "comlink";
import { useSyncExternalStore } from "react";
import { addressOf, type Page, pageInAddress } from "../address.js";
import { type Job, linkKindOf, type Setup } from "../work/work.js";
import { messageOf } from "../workers/connect.js";
import { connectFromPage } from "../workers/page.js";
import type { ShownDivision } from "./division/shown-division.js";
import type { ShownGroups } from "./groups/shown-groups.js";
import type { Queries } from "./queries.js";
import type { Store } from "./store.js";
import type { View } from "./view.js";

/** What the page knows of the store. */
interface StoreState {
  /** Absent until the store has said whether there is work to return to. */
  page?: Page;
  view?: View;
  /** Whether a command is still being carried out. */
  busy: boolean;
  /** Set if the worker itself failed. */
  failure?: string;
}

const connection = connectFromPage<Store>(
  new Worker(new URL("./store.worker.ts", import.meta.url), { type: "module" }),
);
const listeners = new Set<() => void>();
let state: StoreState = { busy: false };
let page: Page | undefined;
let latest: View | undefined;
/** The setup as the user has just set it. Controls show it at once, while the store may take a while to read it. */
let draft: Setup | undefined;
let pending = 0;
let hasAskedToPersist = false;

export const store = connection.remote;
export const queries = store.queries as unknown as Remote<Queries>;
export const shown = store.shown as unknown as Remote<ShownDivision> & Remote<ShownGroups>;

function refresh(failure = state.failure): void {
  state = { page, view: latest && draft ? { ...latest, setup: draft } : latest, busy: pending > 0, failure };
  for (const listener of listeners) listener();
}

/** Keeps the page marked as busy until a command is done. */
export async function send(command: Promise<unknown>): Promise<void> {
  pending++;
  refresh();
  await connection.unlessDead(command).catch((error) => refresh(messageOf(error)));
  if (--pending === 0) draft = undefined;
  refresh();
}

export function configure(change: Partial<Setup>): void {
  if (!state.view) return;
  draft = { ...state.view.setup, ...change };
  void send(store.configure(draft));
}

export function configureReading(change: Setup["read"]): void {
  configure({ read: { ...state.view?.setup.read, ...change } });
}

/** Sets the options that a report advises. A limit on moves joins the rules. */
export function followAdvice({ maxMoves, ...options }: Partial<Setup> & { maxMoves?: number }): void {
  configure({ ...options, ...(maxMoves !== undefined && { rules: { ...state.view?.setup.rules, maxMoves } }) });
}

/** Shows what the address names. If that is nothing, the latest work or else the choice of jobs. */
async function openAddress(): Promise<void> {
  const { href, hash } = location;
  const link = linkKindOf(hash) && hash;
  // Going back to the choice of jobs shows it again, although there may be saved work by then.
  const named = pageInAddress() ?? (history.state === "start" ? "start" : undefined);
  page = linkKindOf(hash) === "ask" ? "ask" : link ? undefined : named;
  if (page === "start" || page === "explore" || page === "ask") return;
  const job = await store.start(page, link);
  if (location.href !== href) return;
  page = job ?? "start";
  if (!job) history.replaceState("start", "");
  else history.replaceState(null, "", addressOf(job) + (link && latest?.fromLink ? link : ""));
}

/** Goes to a page, once `first` has opened what it is to show. If that resolves with a job, it goes there instead. */
export function go(wanted: Page, first?: Promise<unknown>): void {
  const arrive = (opened?: unknown): Promise<void> => {
    const next = (opened as Job | undefined) ?? wanted;
    if (next !== page) history.pushState(null, "", addressOf(next));
    return openAddress();
  };
  void send(first ? first.then(arrive) : arrive());
}

export function openFile(job: Job, file: File): void {
  // Some work must be open, so that there is a page for the notice if the file cannot be used.
  go(
    job,
    store.start(job).then(() => store.openFile(job, file)),
  );
}

export function startStore(): void {
  void store.watch(
    proxy((view: View) => {
      // A link stays in the address only until its work is changed or left, so that a reload shows the same.
      if (latest?.fromLink && !view.fromLink && linkKindOf(location.hash))
        history.replaceState(null, "", location.pathname + location.search);
      // Without this, a browser that runs short of room may delete saved work unasked.
      if (view.saving === "saved" && !hasAskedToPersist) void navigator.storage?.persist?.().catch(() => {});
      hasAskedToPersist ||= view.saving === "saved";
      latest = view;
      refresh();
    }),
  );
  void send(openAddress());
  addEventListener("popstate", () => void send(openAddress()));
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useStore(): StoreState {
  return useSyncExternalStore(subscribe, () => state);
}

/** For a job's screen, which is drawn only while work of that job is open. */
export function useView(): View {
  return useStore().view as View;
}
