import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { printable, readInteger, refusal, unusable } from "@fairdim/model/internal";
import { EXIT } from "../exit-codes.js";
import { flag } from "../flag-values.js";
import { interruptSignal } from "../interrupt.js";
import type { Subcommand } from "../program.js";
import { print, warn } from "../streams.js";

/** Fixed, because a browser keeps saved work apart for each port. */
const USUAL_PORT = 4747;
const HIGHEST_PORT = 65_535;

function portNumber(text: string, name: string): number {
  if (readInteger(text) >= 0 && Number(text) <= HIGHEST_PORT) return Number(text);
  throw unusable(name, text, `Give a port up to ${HIGHEST_PORT}, or 0 for any.`);
}

function explainFailure(error: NodeJS.ErrnoException, folder: string, port: number): Error {
  if (error.syscall !== "listen") {
    const cause = `the app's files could not be read (${error.code})`;
    return refusal.unavailable`${printable(folder)}: ${cause}. Install or build fairdim again.`;
  }
  const cause = error.code === "EADDRINUSE" ? "is in use" : `could not be opened (${error.code})`;
  return refusal.unavailable`Port ${port} ${cause}. Choose another with --port, or pass --port 0 for any that is free.`;
}

export const appCommand: Subcommand<{ port?: number }> = {
  name: "app",
  help: {
    docs: "app",
    examples: ["app --port 8080"],
  },
  define(command) {
    command
      .summary("serve the browser app on this computer")
      .description("Serve the browser app on loopback and print its address. Ctrl-C ends it.")
      .addOption(flag("--port <n>", `the port; 0 is any that is free (default: ${USUAL_PORT})`, portNumber));
  },

  async run(_, { port = USUAL_PORT }) {
    const { serveFolder } = await import("../static-server.js");
    // The build copies the app beside the bundle.
    const folder = fileURLToPath(new URL("./app", import.meta.url));
    const server = await serveFolder(folder, port).catch((error) => {
      throw explainFailure(error, folder, port);
    });
    const interrupted = once(interruptSignal(), "abort");
    print(`http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
    warn("Open this address in a browser. Your tables stay in the browser. Press Ctrl-C to stop.");
    await interrupted;
    server.close();
    return EXIT.yes;
  },
};
