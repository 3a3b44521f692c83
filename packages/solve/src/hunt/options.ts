import type { Definition, InstanceInput } from "@fairdim/model";
import {
  checkOptions,
  entriesOf,
  type OptionTable,
  oneOf,
  parseSwitch,
  refusal,
  wholeNumber,
} from "@fairdim/model/internal";
import type { ExactEngine } from "../cross-check.js";
import { checkEnumerable, type Fairness, type Shape } from "./shape.js";

export interface HuntProgress {
  phase: "climbing" | "shrinking" | "confirming";
  /** Climbs begun. */
  climbs: number;
  /** The fewest fair allocations of any instance tried. For identical agents, the order of the bundles is ignored. */
  fewest?: number;
}

export interface HuntOptions extends Omit<Definition, "rules"> {
  /** Look for an instance with no allocation that is fair up to this many items. By default 1. */
  c?: number;
  /** By default 2. */
  agents?: number;
  /** By default `agents` · `c` + 3. */
  items?: number;
  /** By default 2. */
  dimensions?: number;
  /** Values are whole numbers from 0 to this, by default 4. */
  maxValue?: number;
  /** Try only instances in which all agents value alike. */
  identical?: boolean;
  /** By default true. If false, the instance keeps the shape that was asked for. */
  shrink?: boolean;
  /** By default 0. */
  seed?: number;
  /** Take only every `count`th climb, starting with the `index`th, counted from 1. */
  shard?: { index: number; count: number };
  /** Seconds of wall time, by default 10, confirmation included. */
  timeLimit?: number;
  /** Aborting resolves with `undecided`. It does not reject. */
  signal?: AbortSignal;
  onProgress?: (progress: HuntProgress) => void;
}

interface Effort extends Omit<HuntProgress, "phase"> {
  /** What happened, in plain words. */
  reason: string;
}

/** A hunt never proves that no such instance exists. */
export type HuntResult = Effort &
  (
    | { status: "found"; instance: InstanceInput; confirmedBy: ExactEngine[] }
    | {
        status: "undecided";
        /** An instance in which the hunt counted no fair allocation, but which two engines did not confirm in time. */
        unconfirmed?: InstanceInput;
      }
  );

/** The options of a hunt, validated and with their defaults. */
export interface Plan extends Required<Pick<HuntOptions, "maxValue" | "shrink" | "shard">> {
  shape: Shape;
  fairness: Fairness;
}

const MOST_VALUE = 1e9;
const HUNT_OPTIONS: OptionTable<HuntOptions> = {
  c: "any",
  agents: "any",
  items: "any",
  dimensions: "any",
  maxValue: "any",
  identical: "any",
  shrink: "any",
  notion: "any",
  criterion: "any",
  chores: "any",
  seed: "any",
  shard: "any",
  timeLimit: "any",
  signal: "any",
  onProgress: "function",
};

export function planOf(options: HuntOptions): Plan {
  entriesOf(options, "options", "{ agents: 3, items: 5 }", Object.keys(HUNT_OPTIONS));
  checkOptions(options, HUNT_OPTIONS);
  const c = wholeNumber(options.c ?? 1, "c");
  const agents = wholeNumber(options.agents ?? 2, "agents", 2);
  const shape = {
    agents,
    items: wholeNumber(options.items ?? agents * c + 3, "items", 1),
    dimensions: wholeNumber(options.dimensions ?? 2, "dimensions", 1),
    identical: parseSwitch(options.identical ?? false, "identical"),
  };
  checkEnumerable(shape, c);
  const maxValue = wholeNumber(options.maxValue ?? 4, "maxValue", 1);
  if (maxValue > MOST_VALUE) throw refusal.tooLarge`maxValue: ${maxValue} is too large. Give at most ${MOST_VALUE}.`;
  const { index, count } = options.shard ?? { index: 1, count: 1 };
  if (wholeNumber(index, "shard.index", 1) > wholeNumber(count, "shard.count", 1)) {
    throw refusal.invalidValue`shard.index: there is no shard ${index} of ${count}. Give 1 to ${count}.`;
  }
  return {
    shape,
    fairness: {
      c,
      notion: oneOf(options.notion, ["strong", "weak"], "notion"),
      criterion: oneOf(options.criterion, ["envy", "proportional"], "criterion"),
      chores: parseSwitch(options.chores ?? false, "chores"),
    },
    maxValue,
    shrink: parseSwitch(options.shrink ?? true, "shrink"),
    shard: { index, count },
  };
}
