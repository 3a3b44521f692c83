import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { openFile, send, store } from "../store/client.js";
import { DropTarget, FileChooser } from "../ui/file-input.js";
import { Menu } from "../ui/menu.js";
import { EXAMPLES } from "../work/examples.js";
import { type Job, linkKindOf } from "../work/work.js";

/** The ways in: the job's own `entry`, a file that is chosen or dropped anywhere, cells pasted anywhere, and examples. */
export function Sources({ job, entry }: { job: Job; entry: ReactNode }): ReactNode {
  const open = (file: File): void => openFile(job, file);
  useWindowEvent("paste", ({ target, clipboardData, defaultPrevented }) => {
    const text = clipboardData?.getData("text/plain") ?? "";
    const inField = target instanceof Element && target.closest("input, textarea, [role=dialog]");
    if (inField || defaultPrevented) return;
    // A link that a mail program would open in another browser can be pasted here instead.
    const fragment = /^\S*(#\S+)$/.exec(text.trim())?.[1] ?? "";
    if (linkKindOf(fragment)) location.hash = fragment;
    else if (text.trim().includes("\n")) void send(store.openText(job, text));
  });
  const examples = EXAMPLES.flatMap(({ job: of, title, point }, index) =>
    of === job ? { label: title, about: point, onChoose: () => send(store.openExample(index)) } : [],
  );
  const fileFirst = job === "resources";
  return (
    <div className="actions sources">
      {!fileFirst && entry}
      <FileChooser label="Table file" onFile={open}>
        {(props) => (
          <Button {...props} variant={fileFirst ? "filled" : "default"} leftSection={<FolderOpen size={16} />}>
            Open a file
          </Button>
        )}
      </FileChooser>
      {fileFirst && entry}
      <Menu size="sm" items={examples}>
        Examples
      </Menu>
      <DropTarget onFile={open} />
    </div>
  );
}
