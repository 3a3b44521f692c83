import { listed } from "@fairdim/io/internal";
import { ActionIcon, Checkbox, NativeSelect } from "@mantine/core";
import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { configure, configureReading } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { LineField, listIn, NumberField, SelectField } from "../../ui/fields.js";
import { withCount } from "../../work/words.js";
import { type Setup, stemOf } from "../../work/work.js";
import { TimeAndSeed } from "../../workspace/settings/time-and-seed.js";

const WAYS = {
  groups: { unit: "groups", label: "Number of groups" },
  groupSize: { unit: "in each group", label: "People in each group" },
  maxSize: { unit: "at most in each", label: "Most people in a group" },
};
type Way = keyof typeof WAYS;

/** How many groups, or how large. It stands above the groups, since it is the one setting that everyone needs. */
export function GroupCount({
  view: {
    setup: { read },
    agents,
    itemCount,
  },
}: {
  view: View;
}): ReactNode {
  const { groups, absent = [] } = read;
  const present = Math.max(1, itemCount - absent.length);
  const way = (Object.keys(WAYS) as Way[]).find((each) => read[each] !== undefined) ?? "groups";
  const given = read[way] ?? agents;
  const value = typeof given === "number" ? given : given.length;
  const set = (next = 1): void =>
    configureReading({ [way]: typeof groups === "object" ? withCount(groups, next) : next, sizes: undefined });
  const choose = (next: Way): void => {
    const same = way === "groups" || next === "groups" ? Math.ceil(present / Math.max(1, value)) : value;
    configureReading({ groups: undefined, groupSize: undefined, maxSize: undefined, sizes: undefined, [next]: same });
  };
  const [fewer, more] = way === "groups" ? ["Fewer groups", "More groups"] : ["Smaller groups", "Larger groups"];
  return (
    <div className="group-count">
      <ActionIcon variant="default" size={36} aria-label={fewer} onClick={() => value > 1 && set(value - 1)}>
        <Minus size={16} />
      </ActionIcon>
      <NumberField
        patient
        aria-label={WAYS[way].label}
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
        value={way}
        data={Object.entries(WAYS).map(([value, { unit }]) => ({ value, label: unit }))}
        onChange={(event) => choose(event.currentTarget.value as Way)}
      />
    </div>
  );
}

export function NamesAndSizes({ view: { setup, agents, table } }: { view: View }): ReactNode {
  const { groups, groupSize, sizes } = setup.read;
  const names = typeof groups === "object" ? groups : undefined;
  const count = Math.max(1, agents.length);
  const exactly = groups === undefined ? undefined : groupSize;
  return (
    <>
      <LineField
        label="Title of the printout"
        placeholder={stemOf(table.name)}
        value={setup.title ?? ""}
        onChange={(title) => configure({ title: title || undefined })}
      />
      <LineField
        label="Names of the groups"
        placeholder="Red, Blue"
        value={names?.join(", ") ?? ""}
        onChange={(text) => configureReading({ groups: listIn(text) ?? count, groupSize: exactly })}
      />
      <LineField
        label="Unequal sizes"
        placeholder="10, 10, 8 or 80%, 20% or 2:1:1"
        value={[sizes ?? []].flat().join(", ")}
        onChange={(text) =>
          configureReading({ sizes: listIn(text), groups: names ?? (text ? undefined : count), groupSize: undefined })
        }
      />
      <NumberField
        patient
        label="At most this many in each"
        placeholder="No limit"
        optional
        least={1}
        value={setup.read.maxSize}
        onChange={(maxSize) =>
          configureReading({ maxSize, ...(!maxSize && !setup.read.choiceColumn && { groups: groups ?? count }) })
        }
      />
      <NumberField
        patient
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
      <Checkbox
        label="Every wish comes before the averages"
        description="Otherwise only one for each person does."
        checked={setup.wishes === "all"}
        onChange={(event) => configure({ wishes: event.currentTarget.checked ? "all" : undefined })}
      />
      <Checkbox
        label="Draw at random, for a trial"
        description="From the most alike tenth of all splits."
        checked={setup.draw !== undefined}
        onChange={(event) => configure({ draw: event.currentTarget.checked ? 0.1 : undefined })}
      />
      <TimeAndSeed setup={setup} />
    </>
  );
}
