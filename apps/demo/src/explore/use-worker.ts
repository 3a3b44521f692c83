import { proxy } from "comlink";
import { useEffect, useRef, useState } from "react";
import { type Connection, connect, messageOf } from "../connect.js";
import { queries } from "../store/client.js";
import type { Order } from "./build.js";
import type { Explorer, Preview } from "./explore.worker.js";
import type { Standings } from "./race.js";

/** Milliseconds without typing, after which the instance is built. */
const PAUSE = 150;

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
  state: "running" | "stopped" | "done";
  standings: Standings;
  failure?: string;
}

let revisions = 0;

function startWorker(): Connection<Explorer> {
  return connect(new Worker(new URL("./explore.worker.ts", import.meta.url), { type: "module" }));
}

async function completed(order: Order): Promise<Order> {
  return order.gadget === "own" ? { ...order, own: await queries.subject() } : order;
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
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new order is the very reason to end the race.
  useEffect(() => () => running.current?.end(), [order]);
  const update = (change: Partial<Race>): void =>
    setRace((now) => (now?.state === "running" ? { ...now, ...change } : now));
  const start = async (timeLimit: number): Promise<void> => {
    running.current?.end();
    const explorer = startWorker();
    running.current = explorer;
    setRace({ order, state: "running", standings: { lanes: {} } });
    const report = (standings: Standings): unknown => running.current === explorer && update({ standings });
    try {
      await explorer.unlessDead(explorer.remote.race(await completed(order), timeLimit, proxy(report)));
      update({ state: "done" });
    } catch (error) {
      update({ state: "stopped", failure: messageOf(error) });
    }
    explorer.end();
  };
  const stop = (): void => {
    running.current?.end();
    update({ state: "stopped" });
  };
  return { race: race?.order === order ? race : undefined, start, stop };
}
