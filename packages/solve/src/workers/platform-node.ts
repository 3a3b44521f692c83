import { availableParallelism } from "node:os";
// biome-ignore lint/style/useNodejsImportProtocol: webpack bundles a worker only if it is imported by this name.
import { Worker } from "worker_threads";
import { TUNING } from "../tuning.js";
import type { Platform } from "./platform.js";
import { portEndpoint } from "./port-endpoint.js";

export const platform: Platform = {
  cores: availableParallelism,
  spawn() {
    const worker = new Worker(new URL("./worker-node.js", import.meta.url), {
      // The parent's flags, such as --input-type, may be illegal for a worker.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: TUNING.heapMegabytes },
      // Whatever a solver prints must not mix with the results. Reading these would keep the process alive.
      stdout: true,
      stderr: true,
    });
    return {
      endpoint: portEndpoint(worker),
      died: new Promise((resolve) => {
        worker.on("error", (error) => resolve(error.message));
        worker.on("exit", (code) => resolve(`it exited with code ${code}`));
      }),
      keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
      async terminate() {
        await worker.terminate();
      },
    };
  },
};
