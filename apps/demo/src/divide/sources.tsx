import { Button, FileButton, Menu, Modal, Stack, Textarea } from "@mantine/core";
import { useDisclosure, useWindowEvent } from "@mantine/hooks";
import { ChevronDown, ClipboardPaste, FolderOpen } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { send, store } from "../store/client.js";
import { EXAMPLES } from "../work/examples.js";

const STARTER = "item,value,weight\nfirst,5,2\nsecond,3,4\nthird,2,1\n";

/** The ways in: a file that is chosen or dropped anywhere, cells that are pasted anywhere, and examples. */
export function Sources({ onOpen, onBlank }: { onOpen(): void; onBlank(): void }): ReactNode {
  const [pasting, dialog] = useDisclosure();
  const [dragging, setDragging] = useState(false);
  const pasted = useRef<HTMLTextAreaElement>(null);
  const resetFile = useRef<() => void>(null);
  const open = (command: Promise<void>): void => {
    onOpen();
    void send(command);
  };
  const openFile = (file: File | null | undefined): void => {
    if (file) open(store.openFile(file));
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    resetFile.current?.();
  };
  const openText = (text: string): void => {
    dialog.close();
    open(store.openText(text, "pasted table"));
  };
  useWindowEvent("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setDragging(true);
  });
  useWindowEvent("dragleave", (event) => event.relatedTarget === null && setDragging(false));
  useWindowEvent("drop", (event) => {
    setDragging(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
  useWindowEvent("paste", ({ target, clipboardData, defaultPrevented }) => {
    const text = clipboardData?.getData("text/plain") ?? "";
    const inField = target instanceof Element && target.closest("input, textarea, [role=dialog]");
    if (!inField && !defaultPrevented && text.trim().includes("\n")) openText(text);
  });
  return (
    <div className="actions sources">
      <FileButton
        resetRef={resetFile}
        onChange={openFile}
        accept=".csv,.tsv,.txt,.xlsx,.json"
        inputProps={{ "aria-label": "Table file" }}
      >
        {(props) => (
          <Button {...props} leftSection={<FolderOpen size={16} />}>
            Open a file
          </Button>
        )}
      </FileButton>
      <Button variant="default" leftSection={<ClipboardPaste size={16} />} onClick={dialog.open}>
        Paste
      </Button>
      <Menu>
        <Menu.Target>
          <Button variant="default" rightSection={<ChevronDown size={15} />}>
            Examples
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {EXAMPLES.map(({ title, point }, index) => (
            <Menu.Item key={title} onClick={() => open(store.openExample(index))}>
              {title}
              <small>{point}</small>
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item
            onClick={() => {
              onBlank();
              void send(store.openText(STARTER, "new table"));
            }}
          >
            A small table to type over
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Modal opened={pasting} onClose={dialog.close} title="Paste a table" size="lg">
        <Stack>
          <Textarea
            ref={pasted}
            data-autofocus
            label="Cells"
            description="Copy them from a spreadsheet, with their headers. CSV and JSON work too."
            placeholder={STARTER}
            rows={10}
            classNames={{ input: "code" }}
          />
          <Button onClick={() => openText(pasted.current?.value ?? "")}>Use this table</Button>
        </Stack>
      </Modal>
      {dragging && <div className="drop-cover">Drop a CSV, Excel or JSON file</div>}
    </div>
  );
}
