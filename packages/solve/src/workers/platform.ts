import type { Endpoint } from "comlink";

/** A running worker. */
export interface Thread {
  endpoint: Endpoint;
  /** Resolves, with the cause, if the worker crashes, runs out of memory or exits. */
  died: Promise<string>;
  /** Whether the process must wait for it before it exits. */
  keepAlive?(wanted: boolean): void;
  terminate(): Promise<void>;
}

/** What differs between Node.js and browsers. */
export interface Platform {
  cores(): number;
  spawn(): Thread;
}
