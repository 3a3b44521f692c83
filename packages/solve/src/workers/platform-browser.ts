import type { Platform } from "./platform.js";

export const platform: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 2,
  spawn() {
    // Bundlers find the worker by this exact form.
    const worker = new Worker(new URL("./worker-browser.js", import.meta.url), { type: "module" });
    return {
      endpoint: worker,
      died: new Promise((resolve) => {
        worker.addEventListener("error", (event) => {
          // Otherwise the error would also be raised in the caller's scope.
          event.preventDefault();
          resolve(event.message ?? "it could not be loaded");
        });
      }),
      terminate: async () => worker.terminate(),
    };
  },
};
