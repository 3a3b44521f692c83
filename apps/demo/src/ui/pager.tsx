import { formatThousands } from "@fairdim/io/internal";
import { ActionIcon } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

/** The positions on the current page of a list, and the control that turns it, if there is more than one. */
export function usePages(count: number, size: number, noun: string): [positions: number[], pager: ReactNode] {
  const [wanted, setPage] = useState(0);
  const last = Math.max(0, Math.ceil(count / size) - 1);
  const page = Math.min(wanted, last);
  const positions = Array.from({ length: Math.min(size, count - page * size) }, (_, at) => page * size + at);
  // It wraps around, since a button that became disabled would drop the keyboard's focus.
  const turn = (by: number): void => setPage((page + by + last + 1) % (last + 1));
  const pager = last > 0 && (
    <div className="pager">
      <ActionIcon variant="default" aria-label={`Previous ${noun}`} onClick={() => turn(-1)}>
        <ChevronLeft size={16} />
      </ActionIcon>
      <span aria-live="polite">
        {formatThousands(page * size + 1)}–{formatThousands(page * size + positions.length)} of {formatThousands(count)}{" "}
        {noun}
      </span>
      <ActionIcon variant="default" aria-label={`Next ${noun}`} onClick={() => turn(1)}>
        <ChevronRight size={16} />
      </ActionIcon>
    </div>
  );
  return [positions, pager];
}
