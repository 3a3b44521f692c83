import { leaveWorkersToThePage } from "./nested.js";

// Runs a worker's script for another worker. Their messages go through the port, and never load the page's thread.
async function host({ data: script, ports: [port] }: MessageEvent<string>): Promise<void> {
  leaveWorkersToThePage();
  Object.assign(self, { postMessage: port.postMessage.bind(port) });
  await import(/* @vite-ignore */ script);
  // The port has kept what was sent meanwhile.
  port.onmessage = ({ data }) => dispatchEvent(new MessageEvent("message", { data }));
}

addEventListener("message", (event) => host(event).catch(reportError), { once: true });
