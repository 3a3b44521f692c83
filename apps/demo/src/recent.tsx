import { ActionIcon } from "@mantine/core";
import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PAGES } from "./jobs/pages.js";
import { go, send, store, useStore } from "./store/client.js";
import { usePages } from "./ui/pager.js";
import { Tool } from "./ui/tool.js";
import { useRemote } from "./ui/use-remote.js";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** All saved work. Nothing leaves this list unless the user deletes it. */
export function RecentWork({ onOpen }: { onOpen(): void }): ReactNode {
  const { view } = useStore();
  const [deleted, setDeleted] = useState(0);
  const [confirming, setConfirming] = useState<string>();
  const recent = useRemote(() => store.recent(), [deleted]);
  const [positions, pager] = usePages(recent?.length ?? 0, 8, "pieces of work");
  if (!recent) return null;
  if (recent.length === 0) return <p>There is none yet. Whatever you open or change is kept here, in this browser.</p>;
  const remove = async (key: string): Promise<void> => {
    await send(store.forget(key));
    setDeleted(deleted + 1);
  };
  return (
    <div className="stack">
      <ul className="recent">
        {positions.map((at) => {
          const { key, job, name, time } = recent[at];
          const { tab, Icon } = PAGES[job];
          const about = [
            tab,
            time > 0 ? WHEN.format(time) : "saved by an earlier version",
            key === view?.key && "open now",
          ];
          const open = (): void => {
            onOpen();
            go(job, store.openRecent(key));
          };
          return (
            <li key={key}>
              <button type="button" onClick={open}>
                <Icon size={18} />
                <span>
                  {name}
                  <small>{about.filter(Boolean).join(" · ")}</small>
                </span>
              </button>
              {confirming === key ? (
                <Tool autoFocus onClick={() => remove(key)}>
                  {" "}
                  Delete for good{" "}
                </Tool>
              ) : (
                <ActionIcon
                  variant="subtle"
                  color="gray"
                  className="quiet"
                  size={32}
                  aria-label={`Delete ${name}`}
                  onClick={() => setConfirming(key)}
                >
                  <Trash2 size={16} />
                </ActionIcon>
              )}
            </li>
          );
        })}
      </ul>
      {pager}
    </div>
  );
}
