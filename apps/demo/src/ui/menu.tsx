// Mantine's menu brings a library for placing it, which would be a tenth of all that the first screen loads.
import { useClickOutside } from "@mantine/hooks";
import { ChevronDown } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { moveFocus } from "./arrow-keys.js";
import { Tool, type ToolProps } from "./tool.js";

interface Item {
  label: string;
  about: string;
  onChoose(): unknown;
}

const takeFocus = (button: HTMLElement | null): void => button?.focus();

export function Menu({ items, ...button }: ToolProps & { items: Item[] }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const frame = useClickOutside<HTMLDivElement>(() => setOpen(false));
  const close = (): void => {
    setOpen(false);
    frame.current?.querySelector("button")?.focus();
  };
  const press = (event: KeyboardEvent<HTMLElement>): void =>
    ["Escape", "Tab"].includes(event.key) ? close() : moveFocus(event);
  return (
    <div ref={frame} className="menu">
      <Tool
        {...button}
        rightSection={<ChevronDown size={14} />}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {isOpen && (
        <div role="menu" onKeyDown={press}>
          {items.map(({ label, about, onChoose }, at) => (
            <button
              key={label}
              type="button"
              role="menuitem"
              ref={at === 0 ? takeFocus : undefined}
              onClick={() => {
                close();
                onChoose();
              }}
            >
              {label}
              <small>{about}</small>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
