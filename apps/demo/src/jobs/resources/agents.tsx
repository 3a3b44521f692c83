import type { ReadOptions } from "@fairdim/io";
import { listed } from "@fairdim/io/internal";
import { LIMITS } from "@fairdim/model/internal";
import { SegmentedControl, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { configureReading } from "../../store/client.js";
import { Chips, WholeField } from "../../ui/fields.js";
import { usePages } from "../../ui/pager.js";

const WAYS = [
  { value: "number", label: "A number" },
  { value: "object", label: "Names" },
  { value: "undefined", label: "In the table" },
];

function Names({ names, onChange }: { names: readonly string[]; onChange(names: string[]): void }): ReactNode {
  const [typed, setTyped] = useState("");
  const [positions, pager] = usePages(names.length, 24, "agents");
  const add = (): void => {
    const more = typed.split(",").flatMap((name) => name.trim() || []);
    if (more.length > 0) onChange([...new Set([...names, ...more])]);
    setTyped("");
  };
  return (
    <>
      <Chips
        label="Agents"
        names={positions.map((at) => names[at])}
        onRemove={(name) => onChange(names.filter((other) => other !== name))}
      />
      {pager}
      <TextInput
        aria-label="Add agents"
        placeholder="Add names, then press Enter"
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
        onKeyDown={({ key, nativeEvent }) => key === "Enter" && !nativeEvent.isComposing && add()}
        onBlur={add}
      />
    </>
  );
}

/** `agents` are those of the instance, if the table can be read. */
export function Agents({ read, agents }: { read: ReadOptions; agents: readonly string[] }): ReactNode {
  const given = read.agents;
  const set = (next: ReadOptions["agents"]): void => configureReading({ agents: next });
  const choose = (way: string): void => {
    const names = agents.length > 0 ? agents : ["north", "south"];
    set(way === "number" ? names.length : way === "object" ? names : undefined);
  };
  return (
    <>
      <SegmentedControl
        fullWidth
        size="xs"
        aria-label="How to give the agents"
        data={WAYS}
        value={typeof given}
        onChange={choose}
      />
      {typeof given === "number" && (
        <WholeField
          label="How many agents share the items"
          value={given}
          least={1}
          most={LIMITS.agents}
          onChange={set}
        />
      )}
      {typeof given === "object" && <Names names={given} onChange={set} />}
      {given === undefined && (
        <p className="soft">
          {agents.length > 0
            ? `The table names ${listed(agents)}.`
            : "For agents with values of their own, add a column called “agent”, or choose another layout under “Reading the table”."}
        </p>
      )}
    </>
  );
}
