/** Has the browser keep a copy of the app, once the first screen has loaded. Without one the app still works online. */
export function keepForOffline(): void {
  if (!import.meta.env.PROD) return;
  addEventListener("load", () => navigator.serviceWorker?.register("./service-worker.js").catch(() => {}));
}
