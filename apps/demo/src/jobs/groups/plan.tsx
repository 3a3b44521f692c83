import { listed } from "@fairdim/io/internal";
import { ActionIcon, Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { configure, configureReading } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { SelectField, WholeField } from "../../ui/fields.js";
import type { Setup } from "../../work/work.js";
import { TimeAndSeed } from "../../workspace/settings/time-and-seed.js";

/** How many groups, or how large. It stands above the groups, since it is the one setting that everyone needs. */
export function GroupCount({ view: { setup, agents, itemCount } }: { view: View }): ReactNode {
  const { groups, groupSize, absent = [] } = setup.read;
  const present = Math.max(1, itemCount - absent.length);
  const bySize = groups === undefined && groupSize !== undefined;
  const count = (typeof groups === "object" ? groups.length : groups) ?? agents.length;
  const value = bySize ? groupSize : count;
  const set = (next = 1): void => {
    if (bySize) configureReading({ groupSize: next });
    else if (typeof groups !== "object") configureReading({ groups: next, sizes: undefined });
    else
      configureReading({
        groups: Array.from({ length: next }, (_, at) => groups[at] ?? String(at + 1)),
        sizes: undefined,
      });
  };
  const other = Math.max(1, Math.round(present / Math.max(1, value)));
  const choose = (way: string): void =>
    configureReading({ groups: undefined, groupSize: undefined, sizes: undefined, [way]: other });
  const [fewer, more] = bySize ? ["Smaller groups", "Larger groups"] : ["Fewer groups", "More groups"];
  return (
    <div className="group-count">
      <ActionIcon variant="default" size={36} aria-label={fewer} onClick={() => value > 1 && set(value - 1)}>
        <Minus size={16} />
      </ActionIcon>
      <WholeField
        aria-label={bySize ? "People in each group" : "Number of groups"}
        value={value}
        least={1}
        most={Math.max(present, value)}
        onChange={set}
      />
      <ActionIcon variant="default" size={36} aria-label={more} onClick={() => value < present && set(value + 1)}>
        <Plus size={16} />
      </ActionIcon>
      <NativeSelect
        aria-label="A number or a size"
        value={bySize ? "groupSize" : "groups"}
        data={[
          { value: "groups", label: "groups" },
          { value: "groupSize", label: "in each group" },
        ]}
        onChange={(event) => choose(event.currentTarget.value)}
      />
    </div>
  );
}

/** A list with commas, which is reported when it is left or Enter is pressed. */
function ListField({
  value,
  onChange,
  ...rest
}: {
  label: string;
  placeholder: string;
  value?: readonly (string | number)[];
  onChange(list?: string[]): void;
}): ReactNode {
  const text = value?.join(", ") ?? "";
  const report = (typed: string): void => {
    const list = typed.split(",").flatMap((part) => part.trim() || []);
    if (list.join(", ") !== text) onChange(list.length > 0 ? list : undefined);
  };
  return (
    <TextInput
      key={text}
      {...rest}
      defaultValue={text}
      onBlur={(event) => report(event.currentTarget.value)}
      onKeyDown={({ key, currentTarget }) => key === "Enter" && report(currentTarget.value)}
    />
  );
}

export function NamesAndSizes({ view: { setup, agents } }: { view: View }): ReactNode {
  const { groups, groupSize, sizes } = setup.read;
  const names = typeof groups === "object" ? groups : undefined;
  const count = Math.max(1, agents.length);
  const exactly = groups === undefined ? undefined : groupSize;
  return (
    <>
      <ListField
        label="Names of the groups"
        placeholder="Red, Blue"
        value={names}
        onChange={(next) => configureReading({ groups: next ?? count, groupSize: exactly })}
      />
      <ListField
        label="Unequal sizes"
        placeholder="10, 10, 8 or 80%, 20%"
        value={sizes}
        onChange={(next) =>
          configureReading({ sizes: next, groups: names ?? next?.length ?? count, groupSize: undefined })
        }
      />
      <WholeField
        label="Exactly this many in each"
        description="The others then sit out."
        placeholder="Everyone takes part"
        optional
        least={1}
        value={exactly}
        onChange={(next) => configureReading({ groups: groups ?? count, groupSize: next, sizes: undefined })}
      />
    </>
  );
}

export function Combinations({ view: { setup, table } }: { view: View }): ReactNode {
  const { cross } = setup.read;
  const categories = table.columns.filter(({ role }) => role === "category").map(({ name }) => name);
  if (!cross && categories.length < 2) return null;
  return (
    <Checkbox
      label="Each combination too"
      description={`Of ${listed(cross ?? categories)}.`}
      checked={cross !== undefined}
      onChange={(event) => configureReading({ cross: event.currentTarget.checked ? categories : undefined })}
    />
  );
}

export function Effort({ setup }: { setup: Setup }): ReactNode {
  return (
    <>
      <SelectField
        label="What should be alike"
        value={setup.match ?? "auto"}
        choices={{
          auto: "Averages first, then spreads",
          averages: "Averages alone",
          spreads: "Averages and spreads equally",
        }}
        onChange={(next) => configure({ match: next })}
      />
      <TimeAndSeed setup={setup} />
    </>
  );
}
