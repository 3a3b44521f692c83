import { Loader } from "@mantine/core";
import type { ReactNode } from "react";
import { send, store } from "../store/client.js";
import type { RunView } from "../store/view.js";
import { Tool } from "../ui/tool.js";

/** A small sign of a search that is under way, with the way to end it. */
export function Searching({ run }: { run?: RunView }): ReactNode {
  if (!run || run.state === "done") return null;
  return (
    <div className="actions late" role="status" aria-label="Solving">
      <Loader size={16} />
      <Tool loading={run.state === "stopping"} onClick={() => send(store.stop())}>
        {" "}
        Stop{" "}
      </Tool>
    </div>
  );
}
