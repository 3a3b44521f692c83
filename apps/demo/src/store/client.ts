import { proxy, type Remote } from "comlink";
import { useSyncExternalStore } from "react";
import { connect, messageOf } from "../connect.js";
import { isLink, type Setup } from "../work/work.js";
import type { Queries } from "./queries.js";
import type { ShownResult } from "./shown-result.js";
import type { Store } from "./store.js";
import type { View } from "./view.js";

/** What the page knows of the store. */
export interface StoreState {
  view?: View;
  /** Whether a command is still being carried out. */
  busy: boolean;
  /** Set if the worker itself failed. */
  failure?: string;
}

const connection = connect<Store>(new Worker(new URL("./store.worker.ts", import.meta.url), { type: "module" }));
const listeners = new Set<() => void>();
let state: StoreState = { busy: false };
let latest: View | undefined;
/** The setup as the user has just set it. Controls show it at once, while the store may take a while to read it. */
let draft: Setup | undefined;
let pending = 0;

export const store = connection.remote;
export const queries = store.queries as unknown as Remote<Queries>;
export const shown = store.shown as unknown as Remote<ShownResult>;

function refresh(failure = state.failure): void {
  state = { view: latest && draft ? { ...latest, setup: draft } : latest, busy: pending > 0, failure };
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

function dropFragment(): void {
  history.replaceState(null, "", location.pathname + location.search);
}

/** The fragment stays in the address only while a link's work is on show, so that a reload shows the same. */
async function openAddress(): Promise<void> {
  const fragment = location.hash;
  const guest = await store.start(fragment);
  if (!guest && isLink(fragment) && location.hash === fragment) dropFragment();
}

export function leaveLink(): void {
  dropFragment();
  void send(openAddress());
}

export function keepLink(): void {
  dropFragment();
  void send(store.overwrite(true));
}

export function startStore(): void {
  void store.watch(
    proxy((view: View) => {
      latest = view;
      refresh();
    }),
  );
  void send(openAddress());
  addEventListener("hashchange", () => {
    if (isLink(location.hash) || latest?.guest) void send(openAddress());
  });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useStore(): StoreState {
  return useSyncExternalStore(subscribe, () => state);
}
