import { Button, Menu } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { ChevronDown, FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { send, store } from "../store/client.js";
import { DropTarget, FileChooser } from "../ui/file-input.js";
import { EXAMPLES } from "../work/examples.js";
import type { Job } from "../work/work.js";

/** The ways in: the job's own `entry`, a file that is chosen or dropped anywhere, cells pasted anywhere, and examples. */
export function Sources({ job, entry }: { job: Job; entry: ReactNode }): ReactNode {
  const openFile = (file: File): void => void send(store.openFile(job, file));
  useWindowEvent("paste", ({ target, clipboardData, defaultPrevented }) => {
    const text = clipboardData?.getData("text/plain") ?? "";
    const inField = target instanceof Element && target.closest("input, textarea, [role=dialog]");
    if (!inField && !defaultPrevented && text.trim().includes("\n")) void send(store.openText(job, text));
  });
  const fileFirst = job === "resources";
  return (
    <div className="actions sources">
      {!fileFirst && entry}
      <FileChooser label="Table file" onFile={openFile}>
        {(props) => (
          <Button {...props} variant={fileFirst ? "filled" : "default"} leftSection={<FolderOpen size={16} />}>
            Open a file
          </Button>
        )}
      </FileChooser>
      {fileFirst && entry}
      <Menu>
        <Menu.Target>
          <Button variant="default" rightSection={<ChevronDown size={15} />}>
            Examples
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {EXAMPLES.map(
            (example, index) =>
              example.job === job && (
                <Menu.Item key={example.title} onClick={() => send(store.openExample(index))}>
                  {example.title}
                  <small>{example.point}</small>
                </Menu.Item>
              ),
          )}
        </Menu.Dropdown>
      </Menu>
      <DropTarget onFile={openFile} />
    </div>
  );
}
