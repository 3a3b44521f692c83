import { proxy } from "comlink";
import { useEffect, useRef, useState } from "react";
import { queries, store } from "../../store/client.js";
import { type Connection, messageOf, Overdue } from "../../workers/connect.js";
import { connectFromPage } from "../../workers/page.js";
import type { Order } from "./build.js";
import type { Explorer, Preview } from "./explore.worker.js";
import type { Standings } from "./race.js";

/** Milliseconds without typing, after which the instance is built. */
const PAUSE = 150;
/** Seconds past a stage's limit, after which a silent worker is ended. */
const GRACE = 5;

export interface Previewed {
  /** What the preview or the failure is of. */
  order: Order;
  revision: number;
  explorer: Connection<Explorer>["remote"];
  preview?: Preview;
  failure?: string;
}

export interface Race {
  order: Order;
  /** `stopped` is by the user, and `overdue` for want of an answer. */
  state: "running" | "done" | "stopped" | "overdue" | "failed";
  standings: Standings;
  failure?: string;
}

let revisions = 0;

function startWorker(): Connection<Explorer> {
  return connectFromPage(new Worker(new URL("./explore.worker.ts", import.meta.url), { type: "module" }));
}

async function completed(order: Order): Promise<Order> {
  if (order.gadget !== "own") return order;
  await store.start("resources");
  return { ...order, own: await queries.subject() };
}

/** Builds the instance on a worker whenever the order changes. */
export function usePreview(order: Order): Previewed | undefined {
  const [explorer, setExplorer] = useState<Connection<Explorer>>();
  const [previewed, setPreviewed] = useState<Previewed>();
  useEffect(() => {
    const started = startWorker();
    setExplorer(started);
    return started.end;
  }, []);
  useEffect(() => {
    if (!explorer) return undefined;
    let current = true;
    const timer = setTimeout(async () => {
      const outcome = await explorer.unlessDead(explorer.remote.preview(await completed(order))).then(
        (preview) => ({ preview }),
        (error) => ({ failure: messageOf(error) }),
      );
      if (current) setPreviewed({ order, revision: ++revisions, explorer: explorer.remote, ...outcome });
    }, PAUSE);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [explorer, order]);
  return previewed;
}

/** Runs the engines on a worker, which is ended by Stop, by another order, or by leaving the page. */
export function useRace(order: Order): { race?: Race; start(timeLimit: number): void; stop(): void } {
  const [race, setRace] = useState<Race>();
  const running = useRef<Connection<Explorer>>(undefined);
  const end = (): void => {
    running.current?.end();
    running.current = undefined;
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new order is the very reason to end the race.
  useEffect(() => end, [order]);
  const update = (change: Partial<Race>): void =>
    setRace((now) => (now?.state === "running" ? { ...now, ...change } : now));
  const start = async (timeLimit: number): Promise<void> => {
    end();
    const explorer = startWorker();
    running.current = explorer;
    setRace({ order, state: "running", standings: { lanes: {} } });
    const report = (standings: Standings): void => {
      if (running.current !== explorer) return;
      explorer.expectWithin(timeLimit + GRACE);
      update({ standings });
    };
    explorer.expectWithin(timeLimit + GRACE);
    try {
      await explorer.unlessDead(explorer.remote.race(await completed(order), timeLimit, proxy(report)));
      update({ state: "done" });
    } catch (error) {
      update(error instanceof Overdue ? { state: "overdue" } : { state: "failed", failure: messageOf(error) });
    }
    end();
  };
  const stop = (): void => {
    end();
    update({ state: "stopped" });
  };
  return { race: race?.order === order ? race : undefined, start, stop };
}
