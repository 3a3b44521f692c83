import { type Connection, causeOf, connect } from "./connect.js";
import hostUrl from "./host.worker.ts?worker&url";
import type { StartRequest } from "./nested.js";

/** Starts the workers that this one asks for. Returns what ends it and all of them. */
function supervise(worker: Worker): () => void {
  const children = new Set<() => void>();
  const start = ({ data, ports: [messages, control] }: MessageEvent<Partial<StartRequest>>): void => {
    if (!data.startWorker) return;
    // The fragment only names the script in a debugger.
    const child = new Worker(`${hostUrl}#${data.startWorker.split("/").at(-1)}`, { type: "module" });
    const end = supervise(child);
    children.add(end);
    child.postMessage(data.startWorker, [messages]);
    child.addEventListener("error", (event) => control.postMessage(causeOf(event)));
    control.onmessage = () => {
      children.delete(end);
      control.close();
      end();
    };
  };
  worker.addEventListener("message", start);
  return () => {
    worker.removeEventListener("message", start);
    worker.terminate();
    for (const end of children) end();
  };
}

/** For a worker that the page itself has started. */
export function connectFromPage<Exposed>(worker: Worker): Connection<Exposed> {
  return connect(worker, supervise(worker));
}
