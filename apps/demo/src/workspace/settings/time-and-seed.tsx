import type { ReactNode } from "react";
import { configure } from "../../store/client.js";
import { NumberField } from "../../ui/fields.js";
import { LONGEST_TIME_LIMIT, type Setup } from "../../work/work.js";

export function TimeAndSeed({ setup: { timeLimit, seed } }: { setup: Setup }): ReactNode {
  return (
    <>
      <NumberField
        label="Time limit in seconds"
        value={timeLimit}
        least={1}
        most={LONGEST_TIME_LIMIT}
        onChange={(next) => configure({ timeLimit: next })}
      />
      <NumberField
        label="Seed"
        description="Another seed may give another split."
        value={seed}
        onChange={(next) => configure({ seed: next })}
      />
    </>
  );
}
