import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { configure } from "../../store/client.js";
import { NumberField, RadioField, SelectField } from "../../ui/fields.js";
import { OBJECTIVES, type ObjectiveWords } from "../../work/objectives.js";
import type { Setup } from "../../work/work.js";
import { TimeAndSeed } from "../../workspace/settings/time-and-seed.js";
import { Section } from "../../workspace/workspace.js";

export function GoodsOrChores({ setup: { chores } }: { setup: Setup }): ReactNode {
  return (
    <RadioField
      label="These are"
      value={chores ? "chores" : "goods"}
      choices={{ goods: ["Wanted: more is better"], chores: ["Burdens: less is better"] }}
      onChange={(kind) => configure({ chores: kind === "chores" })}
    />
  );
}

function Fairness({ setup: { criterion, notion } }: { setup: Setup }): ReactNode {
  return (
    <>
      <RadioField
        label="Each share is compared with"
        value={criterion}
        choices={{ envy: ["Every other share"], proportional: ["A fair part of the total"] }}
        onChange={(next) => configure({ criterion: next })}
      />
      <RadioField
        label="A gap counts as small if it is closed by"
        value={notion}
        choices={{
          strong: ["The same few items in all dimensions", "The stricter test, called strong."],
          weak: ["A few items for each dimension", "Called weak. It suits families, whose members each judge alone."],
        }}
        onChange={(next) => configure({ notion: next })}
      />
    </>
  );
}

function Goal({ setup: { objective, chores, c } }: { setup: Setup }): ReactNode {
  const wordsOf = (name: Setup["objective"]): ObjectiveWords => ({
    ...OBJECTIVES[name],
    ...(chores && OBJECTIVES[name].chores),
  });
  const names = Object.keys(OBJECTIVES) as Setup["objective"][];
  const labels = Object.fromEntries(names.map((name) => [name, wordsOf(name).label]));
  const { meaning, endsEarly } = wordsOf(objective);
  return (
    <>
      <SelectField
        label="Among the fairest divisions, prefer"
        description={`${meaning}${endsEarly ? "" : " It may use all the time."}`}
        value={objective}
        choices={labels as Record<Setup["objective"], string>}
        onChange={(next) => configure({ objective: next })}
      />
      <Checkbox
        label="Put this goal first"
        description="The division may then be fair only up to more items."
        checked={c === "any"}
        onChange={(event) => configure({ c: event.currentTarget.checked ? "any" : undefined })}
      />
      <NumberField
        disabled={c === "any"}
        label="Must be fair up to this many items"
        placeholder="As few as possible"
        optional
        value={c === "any" ? undefined : c}
        onChange={(next) => configure({ c: next })}
      />
    </>
  );
}

/** With `isSettled`, payments end all envy, so there is no kind of fairness or goal to choose. */
export function ExpertSettings({ setup, isSettled }: { setup: Setup; isSettled?: boolean }): ReactNode {
  return (
    <Section
      title="Expert settings"
      summary={typeof setup.c !== "number" ? `up to ${setup.timeLimit} s` : `is ${setup.c} enough?`}
    >
      {!isSettled && <Fairness setup={setup} />}
      {!isSettled && <Goal setup={setup} />}
      <TimeAndSeed setup={setup} />
    </Section>
  );
}
