import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";

/** Takes a file that is dropped anywhere on the page. Returns whether one is being held over it. */
export function useDroppedFile(onDrop: (file: File) => void): boolean {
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
    onDrop(event.dataTransfer.files[0]);
  });
  return dragging;
}
