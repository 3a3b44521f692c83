import { proxy } from "comlink";
import { useEffect, useRef, useState } from "react";
import { queries, store } from "../../store/client.js";
import { type Connection, messageOf, Overdue } from "../../workers/connect.js";
import { connectFromPage } from "../../workers/page.js";
import type { Selection } from "./build.js";
import type { Comparison, RunOptions } from "./compare-engines.js";
import type { Explorer, Preview } from "./explore.worker.js";

/** Milliseconds without typing, after which the instance is built. */
const PAUSE = 150;
/** Seconds past a stage's limit, after which a silent worker is ended. */
const GRACE = 5;

export interface Previewed {
  /** What the preview or the failure is of. */
  selection: Selection;
  revision: number;
  explorer: Connection<Explorer>["remote"];
  preview?: Preview;
  failure?: string;
}

export interface EngineRun {
  selection: Selection;
  /** `stopped` is by the user, and `overdue` for want of an answer. */
  state: "running" | "done" | "stopped" | "overdue" | "failed";
  comparison: Comparison;
  failure?: string;
}

let revisions = 0;

function startWorker(): Connection<Explorer> {
  return connectFromPage(new Worker(new URL("./explore.worker.ts", import.meta.url), { type: "module" }));
}

async function completed(selection: Selection): Promise<Selection> {
  if (selection.gadget !== "own") return selection;
  await store.start("resources");
  return { ...selection, own: await queries.subject() };
}

/** Builds the instance on a worker whenever the selection changes. */
export function usePreview(selection: Selection): Previewed | undefined {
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
      const outcome = await explorer.unlessDead(explorer.remote.preview(await completed(selection))).then(
        (preview) => ({ preview }),
        (error) => ({ failure: messageOf(error) }),
      );
      if (current) setPreviewed({ selection, revision: ++revisions, explorer: explorer.remote, ...outcome });
    }, PAUSE);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [explorer, selection]);
  return previewed;
}

/** Runs the engines on a worker, which is ended by Stop, by another selection, or by leaving the page. */
export function useEngineRun(selection: Selection): {
  run?: EngineRun;
  start(options: RunOptions): void;
  stop(): void;
} {
  const [run, setRun] = useState<EngineRun>();
  const running = useRef<Connection<Explorer>>(undefined);
  const end = (): void => {
    running.current?.end();
    running.current = undefined;
  };
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new selection is the very reason to end the run.
  useEffect(() => end, [selection]);
  const update = (change: Partial<EngineRun>): void =>
    setRun((now) => (now?.state === "running" ? { ...now, ...change } : now));
  const start = async (options: RunOptions): Promise<void> => {
    const { timeLimit } = options;
    end();
    const explorer = startWorker();
    running.current = explorer;
    setRun({ selection, state: "running", comparison: { answers: {} } });
    const report = (comparison: Comparison): void => {
      if (running.current !== explorer) return;
      explorer.expectWithin(timeLimit + GRACE);
      update({ comparison });
    };
    explorer.expectWithin(timeLimit + GRACE);
    try {
      await explorer.unlessDead(explorer.remote.compareEngines(await completed(selection), options, proxy(report)));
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
  return { run: run?.selection === selection ? run : undefined, start, stop };
}
