import { TextInput } from "@mantine/core";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { queries } from "../../store/client.js";
import { clamp } from "../../ui/arrow-keys.js";
import { Chips } from "../../ui/fields.js";
import { useRemote } from "../../ui/use-remote.js";

interface Props {
  label: string;
  value: string[];
  error?: string;
  onChange(change: (items: string[]) => string[]): void;
}

/** Searches on the worker, since there may be a million names. The list is part of the form, so it covers nothing. */
export function ItemPicker({ label, value, error, onChange }: Props): ReactNode {
  const id = useId();
  const [query, setQuery] = useState("");
  const [wanted, setActive] = useState(0);
  const found = useRemote(() => queries.findItems(query, value), [query, ...value]);
  const active = clamp(wanted, found?.length ?? 0);
  const pick = (item: string): void => onChange((items) => [...new Set([...items, item])]);
  const retype = (text: string): void => {
    setQuery(text);
    setActive(0);
  };
  const press = async (event: KeyboardEvent): Promise<void> => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (step !== 0) {
      setActive(active + step);
      document.getElementById(`${id}-${active + step}`)?.scrollIntoView({ block: "nearest" });
      return;
    }
    retype("");
    // The list in sight may be a keystroke behind.
    const item = (await queries.findItems(query, value))[active];
    if (item === undefined) setQuery(query);
    else pick(item);
  };
  return (
    <div className="picker">
      <TextInput
        label={label}
        placeholder="Type to search, and press Enter"
        role="combobox"
        aria-expanded={Boolean(found?.length)}
        aria-controls={id}
        aria-activedescendant={found?.length ? `${id}-${active}` : undefined}
        autoComplete="off"
        value={query}
        error={error}
        onChange={(event) => retype(event.currentTarget.value)}
        onKeyDown={press}
      />
      {found?.length === 0 && (
        <div className="choices">
          <p className="soft">No other name fits.</p>
        </div>
      )}
      <div className="choices" id={id} role="listbox" aria-label="Names found" hidden={found?.length === 0}>
        {found?.map((item, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the field has the focus and takes the keys.
          <div
            key={item}
            id={`${id}-${at}`}
            role="option"
            aria-selected={at === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => {
              pick(item);
              retype("");
            }}
          >
            {item}
          </div>
        ))}
      </div>
      <Chips
        label="Picked"
        names={value}
        onRemove={(item) => onChange((items) => items.filter((other) => other !== item))}
      />
    </div>
  );
}
