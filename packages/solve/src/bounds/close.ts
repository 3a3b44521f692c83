import { capacityShortfall } from "@fairdim/model/internal";
import { isOver, type Run } from "../run.js";
import type { Bounds } from "./bounds.js";
import { searchOnCallingThread } from "./calling-thread.js";

/** Narrows the bounds until they settle the request, the engines have nothing more to try, or the run is over. */
export async function closeBounds(bounds: Bounds, run: Run): Promise<void> {
  if (capacityShortfall(bounds.problem)) return bounds.raise({ c: bounds.problem.itemCount + 1, by: "search" });
  if (run.engine === "auto" || run.engine === "search" || run.engine === "branch")
    await searchOnCallingThread(bounds, run);
  if (bounds.closed || isOver(run)) return;
  const { runPortfolio } = await import("./portfolio.js");
  await runPortfolio(bounds, run);
}
