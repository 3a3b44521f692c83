import type { MessagePort, Worker } from "node:worker_threads";
import type { Endpoint } from "comlink";

/** Lets comlink talk over a Node.js worker or port. Its own adapter is a deep import that has no ES module types. */
export function portEndpoint(port: Worker | MessagePort): Endpoint {
  const handlers = new Map<unknown, (data: unknown) => void>();
  return {
    postMessage: (message) => port.postMessage(message),
    addEventListener(_, listener) {
      const handler = (data: unknown): void => (listener as (event: unknown) => void)({ data });
      handlers.set(listener, handler);
      port.on("message", handler);
    },
    removeEventListener(_, listener) {
      const handler = handlers.get(listener);
      if (handler) port.off("message", handler);
      handlers.delete(listener);
    },
  };
}
