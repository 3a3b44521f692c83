import { fileURLToPath } from "node:url";
import type { Measurement } from "../records.js";
import { type Load, SERVER_LOADS } from "../server-loads.js";
import { runNode } from "../whole-process.js";

const CHILD = fileURLToPath(new URL("../../dist/server-process.js", import.meta.url));

/** Many calls in one process, as a server makes them. Each load starts cold. */
export function* measureServer(wanted: (name: string) => boolean): Generator<Measurement> {
  for (const name of Object.keys(SERVER_LOADS).filter(wanted)) {
    const { output, crash } = runNode(["--expose-gc", CHILD, name]);
    if (crash) yield { suite: "server", name, figures: {}, wrong: crash };
    else {
      const { figures, endedAt, ...verdict }: Load & { endedAt: number } = JSON.parse(output);
      yield { suite: "server", name, figures: { ...figures, "ms to exit": Date.now() - endedAt }, ...verdict };
    }
  }
}
