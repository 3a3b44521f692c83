import { listed } from "@fairdim/io/internal";
import { counted } from "@fairdim/model/internal";
import { Loader } from "@mantine/core";
import { RefreshCw, Scale } from "lucide-react";
import type { ReactNode } from "react";
import { send, store } from "../store/client.js";
import type { Changes, View } from "../store/view.js";
import { Tool } from "../ui/tool.js";
import { itemsIn, labelOf, WORDS } from "../work/words.js";
import type { Job } from "../work/work.js";

const MOST_NAMED = 4;

function describeChanges({ moves, newcomers, listed: changes }: Changes, job: Job): string {
  const words = WORDS[job];
  const place = (to?: string): string => (to === undefined ? `no ${words.agent}` : labelOf(words, to));
  const named = (areNew: boolean): string =>
    listed(
      changes.filter(({ from }) => (from === undefined) === areNew).map(({ item, to }) => `${item} to ${place(to)}`),
    );
  const placed =
    newcomers > MOST_NAMED ? `Added ${itemsIn(words, newcomers)}.` : newcomers > 0 && `Added ${named(true)}.`;
  const moved = moves > MOST_NAMED ? `Moved ${itemsIn(words, moves)}.` : moves > 0 && `Moved ${named(false)}.`;
  const rest = `${job === "groups" ? "Nobody" : "Nothing"}${placed || moved ? " else" : ""} has moved.`;
  return [placed, moved, rest].filter(Boolean).join(" ");
}

export function StartAfresh(): ReactNode {
  return (
    <Tool icon={RefreshCw} onClick={() => send(store.solve())}>
      Start afresh
    </Tool>
  );
}

interface Props {
  view: View;
  /** A `change-bar` stays in sight, so that the effect of a move shows wherever the page is scrolled to. */
  className?: "callout" | "change-bar";
  tone?: "info" | "no";
  children?: ReactNode;
}

/** What the last change did to the split, and the two ways to a better one. */
export function KeptSplit({
  view: { job, changes, offer },
  className = "callout",
  tone = "info",
  children,
}: Props): ReactNode {
  if (!changes) return null;
  return (
    <section className={className} data-tone={tone} aria-label="What changed">
      <p className="callout-text" role="status">
        {children} {describeChanges(changes, job)}
      </p>
      <div className="actions">
        {offer === "pending" && (
          <Loader size={16} className="late" role="img" aria-label="Looking for moves that would even it out" />
        )}
        {typeof offer === "number" && offer > 0 && (
          <Tool primary icon={Scale} onClick={() => send(store.evenOut())}>
            Even out with {counted(offer, "move")}
          </Tool>
        )}
        <StartAfresh />
        {className === "change-bar" && <Tool onClick={() => send(store.undo())}>Undo</Tool>}
      </div>
    </section>
  );
}
