import { LIMITS } from "@fairdim/model/internal";
import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { configureReading } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { Chips, listIn, NumberField } from "../../ui/fields.js";
import { usePages } from "../../ui/pager.js";
import { Tool } from "../../ui/tool.js";
import { isPlaceholder, withCount, withNames } from "../../work/words.js";

export function Agents({ view: { setup, agents, table } }: { view: View }): ReactNode {
  const { agents: given, fromColumn, pinColumn } = setup.read;
  const [typed, setTyped] = useState("");
  // The view's own list is a moment behind what has just been typed, and is empty while the table cannot be read.
  const names =
    typeof given === "object"
      ? given
      : typeof given === "number" && given !== agents.length
        ? withCount([], given)
        : agents;
  const [positions, pager] = usePages(names.length, 24, "teams");
  const set = (next?: readonly string[]): void =>
    configureReading({ agents: next?.every((name, at) => name === String(at + 1)) ? next.length : next });
  const hasOwnValues =
    table.layout !== undefined && (table.layout !== "items" || table.columns.some(({ role }) => role === "agent"));
  const isInTable = hasOwnValues || (fromColumn ?? pinColumn) !== undefined;
  const add = (): void => {
    const more = listIn(typed);
    // A number that the table itself uses is a name, and no placeholder.
    if (more) set(isInTable ? [...new Set([...names, ...more])] : withNames(names, more));
    setTyped("");
  };
  return (
    <>
      {!hasOwnValues && (
        <NumberField
          patient
          label="How many teams"
          value={names.length}
          least={1}
          most={LIMITS.agents}
          onChange={(count = 1) => set(withCount(names, count))}
        />
      )}
      {!names.every(isPlaceholder) && (
        <>
          <Chips
            label="Teams"
            names={positions.map((at) => names[at])}
            onRemove={(name) => set(names.filter((other) => other !== name))}
          />
          {pager}
        </>
      )}
      <TextInput
        aria-label="Add teams by name"
        placeholder="Type a team’s name, then Enter"
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && add()}
        onBlur={add}
      />
      {isInTable && given !== undefined && <Tool onClick={() => set()}>Use the names in the table</Tool>}
    </>
  );
}
