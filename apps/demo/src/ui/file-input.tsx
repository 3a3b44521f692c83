import { FileButton } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useRef, useState } from "react";

/** Takes a file that is dropped anywhere on the page, and covers the page while one is held over it. */
export function DropTarget({ onFile }: { onFile(file: File): void }): ReactNode {
  const [dragging, setDragging] = useState(false);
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
    onFile(event.dataTransfer.files[0]);
  });
  return dragging && <div className="drop-cover">Drop a CSV, Excel or JSON file</div>;
}

interface Props {
  /** Of the hidden input. */
  label: string;
  accept?: string;
  onFile(file: File): void;
  children(props: { onClick(): void }): ReactNode;
}

export function FileChooser({
  label,
  accept = ".csv,.tsv,.txt,.md,.xlsx,.ods,.json,.jsonl",
  onFile,
  children,
}: Props): ReactNode {
  const reset = useRef<() => void>(null);
  const choose = (file: File | null): void => {
    if (file) onFile(file);
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    reset.current?.();
  };
  return (
    <FileButton resetRef={reset} onChange={choose} accept={accept} inputProps={{ "aria-label": label }}>
      {children}
    </FileButton>
  );
}
