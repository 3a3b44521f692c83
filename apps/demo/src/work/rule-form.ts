import type { Rules } from "@fairdim/model";
import type { Words } from "./words.js";
import type { Job, Setup } from "./work.js";

/** What was entered under "Add a rule", and what it is added to. */
export interface Answers {
  items: string[];
  /** Empty for everyone. */
  agent: string;
  agents: readonly string[];
  count: number;
  weights: string[];
  column: string;
  /** Empty for each value of the column. */
  value: string;
  min?: number;
  max?: number;
  setup: Setup;
}

/** Rules to merge in, or reading options to set. */
export interface NewRule {
  rules?: Rules;
  read?: Setup["read"];
}

/** A choice under "Add a rule". */
export interface RuleForm {
  label(words: Words): string;
  hint?: string;
  /** By default, every job. */
  jobs?: readonly Job[];
  /** Whether it makes sense beside the rules that there are. */
  applies?(setup: Setup): boolean;
  /** The fields to show. `items` is the fewest that must be picked. */
  asks: {
    items?: 1 | 2;
    agent?: "one" | "one or all";
    count?: true;
    weights?: true;
    /** With `amounts`, only columns of numbers are offered, and the range may have decimals. */
    column?: true | "amounts";
    /** An entry of that column or, with `of agents`, a column of the table of agents. */
    value?: true | "of agents";
    range?: true | "amounts";
  };
  make(answers: Answers): NewRule;
}

/** A rule as the user sees it, and the setup without it. */
export interface RuleLine {
  sentence: string;
  without(): Partial<Setup>;
}

export function rangeIn(min: number | undefined, max: number | undefined): string {
  if (min && max !== undefined) return min === max ? `exactly ${min}` : `${min} to ${max}`;
  return max === undefined ? `at least ${min ?? 0}` : `at most ${max}`;
}
